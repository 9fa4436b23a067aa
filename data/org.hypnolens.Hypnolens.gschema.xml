<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="hypnolens">
  <schema id="org.hypnolens.Hypnolens" path="/org/hypnolens/Hypnolens/">
    <key name="show-identity" type="b">
      <default>true</default>
      <summary>Show whose study is open, and its date</summary>
    </key>
  </schema>
</schemalist>
