<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-edf">
    <comment>EDF recording</comment>
    <comment xml:lang="fr">enregistrement EDF</comment>
    <glob pattern="*.edf"/>
    <glob pattern="*.rec" weight="40"/>
    <magic priority="30">
      <match type="string" offset="0" value="0       ">
        <match type="string" offset="178" value="."/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="application/x-biosemi-bdf">
    <comment>BDF recording</comment>
    <comment xml:lang="fr">enregistrement BDF</comment>
    <glob pattern="*.bdf"/>
    <magic priority="60">
      <match type="string" offset="0" value="\377BIOSEMI"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-hypnolens-study">
    <comment>Hypnolens study</comment>
    <comment xml:lang="fr">étude Hypnolens</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.hypnolens"/>
  </mime-type>
</mime-info>
