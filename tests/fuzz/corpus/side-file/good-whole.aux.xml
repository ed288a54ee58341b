<PAMDataset>
  <SRS>GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]</SRS>
  <GeoTransform>-1, 2, 0, 1, 0, -2</GeoTransform>
  <PAMRasterBand band="1">
    <Description>Ground flash density (flashes/km2/yr)</Description>
    <NoDataValue>8</NoDataValue>
    <Offset>1</Offset>
    <Scale>0.5</Scale>
    <UnitType>flashes/mi2/yr</UnitType>
    <Metadata><MDI key="units">km-2 yr-1</MDI></Metadata>
  </PAMRasterBand>
</PAMDataset>
