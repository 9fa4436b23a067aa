<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/hypnolens/Hypnolens">
    <file>models/trees.json</file>
    <file>models/weighted.json</file>
  </gresource>
</gresources>
