<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hypnolens/Hypnolens">
    <file>style.css</file>
    <file alias="icons/scalable/actions/sidebar-show-right-symbolic.svg">icons/sidebar-show-right-symbolic.svg</file>
    <file alias="icons/scalable/apps/org.hypnolens.Hypnolens.svg">data/org.hypnolens.Hypnolens.svg</file>
    <file alias="gtk/help-overlay.ui">ui/help-overlay.ui</file>
    <file preprocess="xml-stripblanks">ui/channels-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/compare-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/history-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/import-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/lead-row.ui</file>
    <file preprocess="xml-stripblanks">ui/menus.ui</file>
    <file preprocess="xml-stripblanks">ui/montage-dialog.ui</file>
    <file preprocess="xml-stripblanks">ui/notes-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/score-bar.ui</file>
    <file preprocess="xml-stripblanks">ui/stretch-popover.ui</file>
    <file preprocess="xml-stripblanks">ui/summary-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/threshold-row.ui</file>
    <file preprocess="xml-stripblanks">ui/tune-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/welcome.ui</file>
    <file preprocess="xml-stripblanks">ui/why-panel.ui</file>
    <file preprocess="xml-stripblanks">ui/window.ui</file>
  </gresource>
</gresources>
