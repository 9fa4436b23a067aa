<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="hypnolens">
  <enum id="org.hypnolens.Hypnolens.Style">
    <value nick="default" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="2"/>
  </enum>
  <schema id="org.hypnolens.Hypnolens" path="/org/hypnolens/Hypnolens/">
    <key name="style" enum="org.hypnolens.Hypnolens.Style">
      <default>'default'</default>
      <summary>Light or dark style</summary>
    </key>
    <key name="show-identity" type="b">
      <default>true</default>
      <summary>Show whose study is open, and its date</summary>
    </key>
    <key name="report-identity" type="b">
      <default>true</default>
      <summary>Name the patient in the report</summary>
    </key>
    <key name="show-grid" type="b">
      <default>true</default>
      <summary>Show the observation grid</summary>
    </key>
    <key name="export-events" type="b">
      <default>false</default>
      <summary>Export the detected events with the stages</summary>
    </key>
    <key name="window-size" type="(iib)">
      <default>(1366, 768, false)</default>
      <summary>The window’s width and height, and whether it is maximised</summary>
    </key>
  </schema>
</schemalist>
