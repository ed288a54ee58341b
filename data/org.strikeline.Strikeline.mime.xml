<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-strikeline">
    <comment>Strikeline project</comment>
    <comment xml:lang="fr">projet Strikeline</comment>
    <comment xml:lang="pt_BR">Projeto do Strikeline</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.strikeline.Strikeline"/>
    <glob pattern="*.strikeline"/>
  </mime-type>
</mime-info>
