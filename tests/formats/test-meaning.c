/* What a planner means by a file, and what an over-eager rule would make of it. A hundredth of a
 * degree is 1113 m along the equator, and 1106 m northward. */
#include "cli/run.h"
#include "formats/routes.h"

#include <stdio.h>

static const Case cases[] = {
    {"span-before-pole-length", "a.csv", "Pole,Length,Span (m)\nP1,9,\nP2,9,50\nP3,11,60\n",
     "110 m, 110 aerial"},
    {"span-to-next", "a.csv", "Pole No,Span to next (ft)\n1,100\n2,200\n3,\n", "91 m, 91 aerial"},
    {"pole-length-alone", "a.csv", "Pole,Material,Length\nP1,wood,35\nP2,wood,40\n",
     "!could be the length of each pole"},
    {"pole-length-that-is-no-number", "a.csv", "Pole,Length\nP1,35/4\nP2,40\n",
     "!“35/4” is not a number"},
    {"longitud-without-latitude", "a.csv", "Desde;Hasta;Longitud\nA;B;260\n", "260 m"},
    {"length-beside-longitude", "a.csv",
     "Desde;Hasta;Longitud (m);Latitud;Longitud\nA;B;260;42,1;2,6\n", "260 m"},
    {"route-before-cable-length", "a.csv", "From,To,Cable length,Route length\nA,B,330,300\n",
     "300 m"},
    {"unit-by-coordinates", "a.csv", "From,To,Length,WKT\nA,B,3700,\"LINESTRING (0 0, 0.01 0)\"\n",
     "1128 m"},
    {"shorter-than-its-shape", "a.csv",
     "From,To,Length (m),WKT\nA,B,12,\"LINESTRING (0 0, 0.01 0)\"\n", "1113 m"},
    {"coordinates-of-both-ends", "a.csv",
     "From,To,From lat,From lon,To lat,To lon\nA,B,0,0,0,0.01\n", "1113 m"},
    {"units-under-the-header", "a.csv", "From,To,Length\n,,km\nA,B,1.5\n", "1500 m"},
    {"unit-in-the-title", "a.csv", "All lengths in feet\nFrom,To,Length\nA,B,1000\n", "305 m"},
    {"footage", "a.csv", "From,To,Footage\nA,B,1000\n", "305 m"},
    {"approximate", "a.csv", "From,To,Length (approx. yd)\nA,B,1000\n", "914 m"},
    {"unknown-unit", "a.csv", "From,To,Length (chains)\nA,B,10\n", "!is not a unit of length"},
    {"ends-by-letters", "a.csv", "Site A,Site B,Length\nx,y,5\nx,z,5\nx,w,5\n", "15 m, 3 ends"},
    {"ends-by-numbers", "a.csv", "Node1,Node2,Length\nx,y,5\nx,z,5\nx,w,5\n", "15 m, 3 ends"},
    {"ends-in-french", "a.csv", "Poteau de départ;Poteau d’arrivée;Longueur\nx;y;5\nx;z;5\nx;w;5\n",
     "15 m, 15 aerial, 3 ends"},
    {"dates-are-no-ends", "a.csv", "Start date,End date,Length\n2020,2021,5\n2020,2021,5\n",
     "10 m"},
    {"names-that-differ", "a.csv", "from,to,length_m\nA,P1.1,5\nP11,B,5\n",
     "10 m, 2 parts, 4 ends"},
    {"total-garage", "a.csv",
     "From,To,Length (m),Installation\nA,Total garage,100,buried\nTotal garage,B,100,buried\n",
     "200 m"},
    {"total-as-a-name", "a.csv",
     "Name,Length (m),Installation\nMill,100,buried\nTotal filling station,250,buried\n", "350 m"},
    {"subtotals", "a.csv",
     "From,To,Length (m)\nA,B,100\nB,C,200\nSubtotal,Phase 1,300\nC,D,50\nD,E,60\n,,110\nGrand "
     "total,,410\n",
     "410 m"},
    {"subheadings", "a.csv", "From,To,Length (m)\nAerial\nA,B,100\nUnderground\nB,C,200\n",
     "300 m, 100 aerial"},
    {"letters-for-laying", "a.csv", "Length (m),OH/UG\n100,OH\n200,U/G\n", "300 m, 100 aerial"},
    {"ohio", "a.csv", "Length (m),State\n100,OH\n200,OH\n", "300 m"},
    {"laid-both-ways", "a.csv", "Length (m),Installation\n100,aerial/buried\n50,TBD\n",
     "150 m, 100 aerial"},
    {"adss-in-a-duct", "a.csv", "Length (m),Installation\n100,ADSS in duct\n",
     "100 m, 100 fibre, 100 metal-free"},
    {"two-trenches", "a.csv", "Trench,From,To,Length (m)\nT1,A,B,100\nT2,A,B,100\n",
     "200 m, 0 ends"},
    {"ring-of-two", "a.csv", "From,To,Length (m)\nA,B,100\nB,A,140\n", "240 m, 0 ends"},
    {"aerial-beside-buried", "a.csv",
     "From,To,Length (m),Installation\nA,B,100,aerial\nA,B,100,buried\n",
     "200 m, 100 aerial, 0 ends"},
    {"equal-spans", "a.csv", "Pole line,Length (m)\nL1,50\nL1,50\n", "100 m"},
    {"copper-beside-fibre", "a.csv",
     "From,To,Length (m),Cable,Installation\nA,B,100,48F ADSS,aerial\nB,A,100,20 pair,aerial\n",
     "100 m, 100 aerial"},
    {"metal-in-doubt", "a.csv",
     "Length (m),Installation,Cable\n1,buried,24F\n2,buried,ADSS with tracer "
     "wire\n4,buried,non-armoured fibre\n8,buried,non-metallic 12FO\n16,buried,not dielectric "
     "48F\n",
     "31 m, 31 fibre, 8 metal-free"},
    {"counts", "a.csv", "Length (m),Fibres,Pairs\n1,24,0\n2,0,50\n4,,\n", "7 m, 1 fibre"},
    {"poles-sorted-as-text", "a.csv", "Pole,Lat,Lon\nP1,0,0\nP10,0,0.002\nP2,0,0.001\n",
     "223 m, 223 aerial"},
    {"poles-with-a-branch", "a.csv",
     "Pole,Lat,Lon\n1,0,0\n2,0,0.001\n3,0,0.002\n4,0,0.003\n5,0,0.004\n6,0,0.005\n7,0.001,0.001\n",
     "667 m, 667 aerial, 3 ends"},
    {"poles-in-degrees-and-minutes", "a.csv", "Pole;GPS\nP1;0°0'N 0°0'E\nP2;0°0'N 0°0.6'E\n",
     "1113 m, 1113 aerial"},
    {"poles-on-a-grid", "a.csv", "Pole,X,Y\nP1,500000,0\nP2,500050,0\n", "!coordinate system"},
    {"parents-and-spans", "a.csv",
     "Pole,Parent,Span (m),Users\nA,,,\nB,A,50,2\nC,A,60,3\nD,A,70,\n",
     "180 m, 180 aerial, 3 ends, 5 users"},
    {"customers-are-no-route", "a.csv",
     "Name,Type,Lat,Lon\nHouse 1,customer,0,0\nHouse 2,customer,0,0.01\n", "!no sections"},
    {"numbered-points-are-a-route", "a.csv", "Name,Lat,Lon\nWP1,0,0\nWP2,0,0.01\n", "1113 m"},
    {"longitud-beside-a-longitude", "a.csv", "Desde;Hasta;Longitud;Lat;Lon\nA;B;260;42,1;2,6\n",
     "260 m"},
    {"degrees-far-north", "a.csv", "WKT\n\"LINESTRING (0 60, 0.01 60)\"\n", "558 m"},
    {"a-length-for-each-laying", "a.csv",
     "From,To,Aerial length (m),Buried length (m)\nA,B,100,0\nB,C,,200\nC,D,40,60\n",
     "400 m, 140 aerial"},
    {"parts-beside-their-total", "a.csv",
     "From,To,Length (ft),Aerial (ft),UG (ft)\nA,B,3000,1000,2000\n", "914 m, 305 aerial"},
    {"bare-parts", "a.csv", "Name,Aerial,Buried\nMill,100,\nFarm,,250\n", "350 m, 100 aerial"},
    {"ticks", "a.csv", "Length (m),Overhead,Underground\n100,x,\n200,,x\n400,yes,no\n",
     "700 m, 500 aerial"},
    {"duct-size-is-no-length", "a.csv", "Length (m),Duct size (mm),Buried depth (m)\n100,110,0.6\n",
     "100 m"},
    {"ways-of-building", "a.csv",
     "Length (m),Construction method\n1,Plow\n2,Overlash\n4,Directional bore\n", "7 m, 2 aerial"},
    {"pole-to-pole", "a.csv", "Poste inicial;Poste final;Vano\n1;2;40\n", "40 m, 40 aerial"},
    {"tracer-column", "a.csv",
     "Length (m),Installation,Cable,Tracer wire\n1,buried,24F dielectric,Yes\n2,buried,24F "
     "dielectric,No\n",
     "3 m, 3 fibre, 2 metal-free"},
    {"tracer-in-a-remark", "a.csv",
     "Length (m),Installation,Cable,Remark\n1,buried,24F dielectric,laid with a "
     "tracer\n2,buried,24F dielectric with copper tracer wire,\n4,buried,GYTA53,\n",
     "7 m, 7 fibre"},
    {"another-cable-in-a-remark", "a.csv", "Length (m),Remark\n100,crosses their fibre\n", "100 m"},
    {"prose-is-no-attribute", "a.kml",
     "<kml><Document><Folder><name>Aerial</name><Placemark><name>a</name><description>was buried "
     "until 2019</description><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Folder></Document></kml>",
     "1113 m, 1113 aerial"},
    {"air-base", "a.kml",
     "<kml><Document><Folder><name>1</name><Placemark><name>Av. Fuerza "
     "Aérea</name><description></description><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Folder><Folder><name>2</"
     "name><Placemark><name>Base "
     "Aérea</name><description></description><LineString><coordinates>0.01,0 "
     "0.02,0</coordinates></LineString></Placemark></Folder></Document></kml>",
     "2226 m"},
    {"other-utilities", "a.kml",
     "<kml><Document><Folder><name>Cable on power "
     "poles</name><Placemark><name>a</name><description></description><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Folder><Folder><name>Power "
     "cables</name><Placemark><name>b</name><description></"
     "description><LineString><coordinates>0.01,0 "
     "0.02,0</coordinates></LineString></Placemark></Folder><Folder><name>Gas "
     "ducts</name><Placemark><name>c</name><description></"
     "description><LineString><coordinates>0.02,0 "
     "0.03,0</coordinates></LineString></Placemark></Folder></Document></kml>",
     "1113 m, 1113 aerial"},
    {"other-kinds", "a.geojson",
     "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'type':'cable'},'"
     "geometry':{'type':'LineString','coordinates':[[0,0],[0.01,0]]}},{'type':'Feature','"
     "properties':{'type':'road'},'geometry':{'type':'LineString','coordinates':[[0.01,0],[0.02,0]]"
     "}},{'type':'Feature','properties':{'type':'water "
     "main'},'geometry':{'type':'LineString','coordinates':[[0.02,0],[0.03,0]]}}]}",
     "1113 m"},
    {"along-roads-and-rails", "a.geojson",
     "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'type':'road'},'"
     "geometry':{'type':'LineString','coordinates':[[0,0],[0.01,0]]}},{'type':'Feature','"
     "properties':{'type':'rail'},'geometry':{'type':'LineString','coordinates':[[0.01,0],[0.02,0]]"
     "}}]}",
     "2226 m"},
    {"removed", "a.geojson",
     "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'status':'In "
     "service'},'geometry':{'type':'LineString','coordinates':[[0,0],[0.01,0]]}},{'type':'Feature',"
     "'properties':{'status':'Removed'},'geometry':{'type':'LineString','coordinates':[[0.01,0],[0."
     "02,0]]}}]}",
     "1113 m"},
    {"carried-forward", "a.csv",
     "Name,Length (m)\nMill,100\nFarm,250\nCarried forward,350\nBrought "
     "forward,350\nInn,50\nMax,250\n",
     "400 m"},
    {"sum-with-a-label", "a.csv",
     "Name,Length (m),Installation\nMill,100,buried\nFarm,250,buried\nPhase 1,350,\n", "350 m"},
    {"span-that-equals-a-sum", "a.csv",
     "Name,Length (m),Installation\nSpan 1,100,buried\nSpan 2,100,buried\nSpan 3,200,\n", "400 m"},
    {"total-station", "a.csv", "Nom;Longueur (m)\nMoulin;300\nFerme;400\nStation Total;250\n",
     "950 m"},
    {"no-fix", "a.csv", "Pole,Lat,Lon\n1,45,7\n2,0,0\n3,45,7.001\n", "!had no fix"},
    {"two-pole-lines", "a.csv",
     "Route,Pole,Lat,Lon\nN,1,0,0\nN,2,0,0.001\nN,3,0,0.002\nS,4,0,1\nS,5,0,1.001\n",
     "334 m, 334 aerial, 2 parts, 4 ends"},
    {"next-pole", "a.csv", "Pole,Next pole,Span (m)\nB,A,50\nC,A,60\nD,A,70\nA,,\n",
     "180 m, 180 aerial, 3 ends"},
    {"ends-with-a-ligature", "a.csv", "Nœud amont;Nœud aval;Longueur\nx;y;5\nx;z;5\nx;w;5\n",
     "15 m, 3 ends"},
    {"ends-in-the-name", "a.csv",
     "Section,Length\nAlton - Bray,5\nAlton - Cole,5\nAlton - Dale,5\n", "15 m, 3 ends"},
    {"dates-under-bare-headings", "a.csv",
     "Start,End,Length\n2020-01-05,2020-02-01,5\n2020-01-05,2020-02-01,5\n", "10 m"},
    {"unit-in-a-footnote", "a.csv", "From,To,Length\nA,B,1000\nAll lengths in feet\n", "305 m"},
    {"length-under-another-name", "a.csv", "From,To,Qty\nA,B,1000\n",
     "!unless this column holds it"},
    {"streets-with-no-folder", "a.kml",
     "<kml><Document><Placemark><name>Overhead Road</name><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark><Placemark><name>Rue de la "
     "Poste</name><LineString><coordinates>0.01,0 "
     "0.02,0</coordinates></LineString></Placemark><Placemark><name>Pole "
     "Hill</name><LineString><coordinates>0.02,0 "
     "0.03,0</coordinates></LineString></Placemark></Document></kml>",
     "3340 m"},
    {"aerial-along-a-street", "a.kml",
     "<kml><Document><Placemark><name>Aerial - Mill Road</name><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark><Placemark><name>Overhead along Pole "
     "Lane</name><LineString><coordinates>0.01,0 "
     "0.02,0</coordinates></LineString></Placemark></Document></kml>",
     "2226 m, 2226 aerial"},
    {"folder-before-name", "a.kml",
     "<kml><Document><Folder><name>Buried</name><Placemark><name>Aerial "
     "spur</name><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Folder></Document></kml>",
     "1113 m"},
    {"attribute-before-folder", "a.kml",
     "<kml><Document><Folder><name>Buried</name><Placemark><description>Owner: us\nPlacement: "
     "aerial</description><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Folder></Document></kml>",
     "1113 m, 1113 aerial"},
    {"inner-folder-first", "a.kml",
     "<kml><Document><Folder><name>Aerial</name><Folder><name>Ducts</"
     "name><Placemark><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></"
     "Folder><Placemark><LineString><coordinates>0.01,0 "
     "0.02,0</coordinates></LineString></Placemark></Folder></Document></kml>",
     "2226 m, 1113 aerial"},
    {"wide-description-table", "a.kml",
     "<kml><Document><Placemark><description><table><tr><th>id</th><th>Install</"
     "th><th>Environment</th></tr><tr><td>1</td><td>OH</td><td>forest</td></tr></table></"
     "description><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Document></kml>",
     "1113 m, 1113 aerial"},
    {"folder-of-a-street", "a.kml",
     "<kml><Document><Folder><name>Mill Road</name><Placemark><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Folder><Folder><name>Main "
     "Street</name><Placemark><LineString><coordinates>0.01,0 "
     "0.02,0</coordinates></LineString></Placemark></Folder><Folder><name>Roads</"
     "name><Placemark><LineString><coordinates>0,1 "
     "1,1</coordinates></LineString></Placemark></Folder></Document></kml>",
     "2226 m"},
    {"only-roads", "a.kml",
     "<kml><Document><Folder><name>Roads</name><Placemark><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Folder></Document></kml>",
     "1113 m"},
    {"all-hidden", "a.kml",
     "<kml><Document><Placemark><visibility>0</visibility><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Document></kml>",
     "1113 m"},
    {"hidden-folder", "a.kml",
     "<kml><Document><Folder><visibility>0</visibility><Folder><name>B</"
     "name><Placemark><LineString><coordinates>0.01,0 "
     "0.02,0</coordinates></LineString></Placemark></Folder></"
     "Folder><Placemark><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Document></kml>",
     "1113 m"},
    {"fibre-lane", "a.kml",
     "<kml><Document><Placemark><name>Fibre Mill Lane</name><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Document></kml>",
     "1113 m"},
    {"copper-hill", "a.kml",
     "<kml><Document><Folder><name>Fibre</name><Placemark><name>Copper "
     "Hill</name><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Folder></Document></kml>",
     "1113 m, 1113 fibre"},
    {"remark-on-adss", "a.kml",
     "<kml><Document><Placemark><name>48F</name><description>to be replaced by "
     "ADSS</description><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></Document></kml>",
     "1113 m, 1113 fibre"},
    {"places-are-no-structures", "a.kml",
     "<kml><Document><Placemark><LineString><coordinates>0,0 "
     "0.04,0</coordinates></LineString></Placemark><Placemark><name>Central "
     "Park</name><Point><coordinates>0,0</coordinates></Point></"
     "Placemark><Placemark><name>Exchange "
     "Street</name><Point><coordinates>0.01,0</coordinates></Point></"
     "Placemark><Placemark><name>Tower "
     "Hamlets</name><Point><coordinates>0.02,0</coordinates></Point></"
     "Placemark><Placemark><name>Joint by the "
     "cabinet</name><Point><coordinates>0.03,0</coordinates></Point></"
     "Placemark><Placemark><name>Larkfield "
     "Exchange</name><Point><coordinates>0.04,0</coordinates></Point></Placemark></Document></kml>",
     "4453 m, 1 exchanges"},
    {"folder-of-houses", "a.kml",
     "<kml><Document><Placemark><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark><Folder><name>Customers</"
     "name><Placemark><name>Smith</name><Point><coordinates>0.005,0.0001</coordinates></Point></"
     "Placemark><Placemark><name>Jones</name><Point><coordinates>0.005,-0.0001</coordinates></"
     "Point></Placemark></Folder></Document></kml>",
     "1113 m, 1 customers, 2 users"},
    {"across-the-street", "a.kml",
     "<kml><Document><Placemark><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark><Placemark><LineString><coordinates>0,0.00005 "
     "0.01,0.00005</coordinates></LineString></Placemark></Document></kml>",
     "2226 m, 2 parts, 4 ends"},
    {"shared-in-part", "a.kml",
     "<kml><Document><Placemark><LineString><coordinates>0,0 "
     "0.03,0</coordinates></LineString></Placemark><Placemark><LineString><coordinates>0.01,0.01 "
     "0.01,0.000005 0.02,0.000005 "
     "0.02,0.01</coordinates></LineString></Placemark></Document></kml>",
     "5551 m, 4 ends"},
    {"crossing-at-a-small-angle", "a.kml",
     "<kml><Document><Placemark><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark><Placemark><LineString><coordinates>0,-0.001 "
     "0.01,0.001</coordinates></LineString></Placemark></Document></kml>",
     "2248 m, 2 parts, 4 ends"},
    {"shared-with-bends-on-each-side", "a.kml",
     "<kml><Placemark><LineString><coordinates>0,0 0.03,0</coordinates></LineString></Placemark>"
     "<Placemark><LineString><coordinates>-0.1,0.01 0.01,0.01 0.01,0.000005 0.02,0.000005 "
     "0.02,0.01 "
     "0.03,0.01 0.03,0.02</coordinates></LineString></Placemark></kml>",
     "20015 m, 4 ends"},
    {"entities-in-a-description", "a.kml",
     "<kml><Placemark><description><![CDATA[Pose: a&#233;rien<br>Cable: 24 "
     "f&#x69;bres]]></description><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></kml>",
     "1113 m, 1113 aerial, 1113 fibre"},
    {"tab-in-a-description", "a.kml",
     "<kml><Placemark><description><![CDATA[<table><tr><td>\tInstall</td><td>\tOH</td></tr></"
     "table>]]></description><LineString><coordinates>0,0 "
     "0.01,0</coordinates></LineString></Placemark></kml>",
     "1113 m, 1113 aerial"},
    {"mostly-fibre", "a.csv", "Length (m),Cable\n1,24F\n2,48F\n4,\n", "7 m, 7 fibre"},
    {"mostly-fibre-but-some-copper", "a.csv",
     "Length (m),Cable\n1,24F\n2,48F\n4,12F\n8,20 pair\n16,\n", "31 m, 7 fibre"},
    {"names-that-end-at-one-place", "a.csv",
     "Section,Length\nBray - Alton,5\nCole - Alton,5\nDale - Alton,5\n", "15 m, 3 ends"},
    {"names-with-a-dash-but-no-ends", "a.csv",
     "Section,Length\nMill - Inn,5\nMill - Farm,5\nPhase - Two,5\n", "15 m"},
    {"poles-that-branch-half-way", "a.csv",
     "Pole,Lat,Lon\n1,0,0\n2,0,0.001\n3,0,0.002\n4,0,0.003\n5,0,0.004\n6,0,0.005\n7,0.001,0.001\n8,"
     "0.002,0.001\n9,0.003,0.001\n10,0.004,0.001\n11,0.005,0.001\n12,0.006,0.001\n",
     "1220 m, 1220 aerial, 3 ends"},
    {"system-named-in-the-geometry", "a.csv", "WKT\n\"SRID=4326;LINESTRING (0 0, 0 95)\"\n", "!95"},
    {"wrong-depth-after-a-box", "a.geojson",
     "{'type':'LineString','bbox':[0,0,1,1],'coordinates':[[[0,0],[1,0]]]}", "!these coordinates"},
    {"open-street-map", "a.geojson",
     "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'communication':'"
     "line','location':'overhead','telecom:medium':'fibre'},'geometry':{'type':'LineString','"
     "coordinates':[[0,0],[0.01,0]]}},{'type':'Feature','properties':{'communication':'line','"
     "location':'underground'},'geometry':{'type':'LineString','coordinates':[[0.01,0],[0.02,0]]}},"
     "{'type':'Feature','properties':{'highway':'residential'},'geometry':{'type':'LineString','"
     "coordinates':[[0,1],[1,1]]}},{'type':'Feature','properties':{'power':'line','location':'"
     "overhead'},'geometry':{'type':'LineString','coordinates':[[0,2],[1,2]]}},{'type':'Feature','"
     "properties':{'telecom':'exchange'},'geometry':{'type':'Point','coordinates':[0,0]}}]}",
     "2226 m, 1113 aerial, 1113 fibre, 1 exchanges"},
    {"towns-as-ends", "a.geojson",
     "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'from':'Alt','to':'"
     "Neu'},'geometry':{'type':'LineString','coordinates':[[0,0],[0.01,0]]}},{'type':'Feature','"
     "properties':{'from':'Alt','to':'Neu'},'geometry':{'type':'LineString','coordinates':[[0.01,0]"
     ",[0.02,0]]}}]}",
     "2226 m"},
    {"nodes-across-a-gap", "a.geojson",
     "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'from_node':'1','to_"
     "node':'2'},'geometry':{'type':'LineString','coordinates':[[0,0],[0.01,0]]}},{'type':'Feature'"
     ",'properties':{'from_node':'3','to_node':'2'},'geometry':{'type':'LineString','coordinates':["
     "[0.0101,0],[0.0201,0]]}}]}",
     "2226 m"},
    {"one-name-far-apart", "a.geojson",
     "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'from':'Depot','to':'"
     "A'},'geometry':{'type':'LineString','coordinates':[[0,0],[0.01,0]]}},{'type':'Feature','"
     "properties':{'from':'Depot','to':'B'},'geometry':{'type':'LineString','coordinates':[[1,0],["
     "1.01,0]]}}]}",
     "2226 m, 2 parts, 4 ends"},
    {"radio-link", "a.geojson",
     "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{'medium':'fibre'},'"
     "geometry':{'type':'LineString','coordinates':[[0,0],[0.01,0]]}},{'type':'Feature','"
     "properties':{'medium':'microwave'},'geometry':{'type':'LineString','coordinates':[[0.01,0],["
     "0.02,0]]}}]}",
     "1113 m, 1113 fibre"},
    {"region-called-central", "a.geojson",
     "{'type':'FeatureCollection','features':[{'type':'Feature','properties':{},'geometry':{'type':"
     "'LineString','coordinates':[[0,0],[0.01,0]]}},{'type':'Feature','properties':{'name':'J4','"
     "region':'Central','subscribers':12},'geometry':{'type':'Point','coordinates':[0.01,0]}}]}",
     "1113 m, 12 users"},
    {"bad-part", "a.geojson",
     "{'type':'MultiLineString','coordinates':[[[0,0],[1,0]],\n[[1,0],[2]]]}",
     "!a.geojson:2: these coordinates"},
    {"text-as-coordinate", "a.geojson",
     "{'type':'MultiLineString','coordinates':[[[0,0],[1,0]],[[1,0],['2',0]]]}",
     "!these coordinates"},
    {"esri-cut-off", "a.json",
     "{'exceededTransferLimit':true,'geometryType':'esriGeometryPolyline','features':[]}",
     "!only some of the features"},
    {"two-networks", "a.json",
     "{'networks':[{'id':'x','spans':[{'id':'1','start':'1','end':'2','route':{'type':'LineString',"
     "'coordinates':[[0,0],[0.01,0]]}}]},{'id':'y','spans':[{'id':'1','start':'1','end':'2','route'"
     ":{'type':'LineString','coordinates':[[1,0],[1.01,0]]}}]}]}",
     "2226 m, 2226 fibre, 2 parts, 4 ends"},
    {"spans-without-routes", "a.json",
     "{'networks':[{'nodes':[{'id':'1','type':['exchange'],'location':{'coordinates':[0,0]}},{'id':"
     "'2','location':{'coordinates':[0.01,0]}}],'spans':[{'id':'1','start':'1','end':'2'}]}]}",
     "1113 m, 1113 fibre, 1 exchanges"},
};

static const char *
path_of(const char *name)
{
  const Case *own = cases;

  while (!g_str_equal(own->name, name))
    own++;
  return file_of_case(own);
}

static void
test_flags(void)
{
  static const char *const answers[][4] = {
      {"pole-length-alone", "--column", "Length=length", "75 m, 75 aerial"},
      {"unknown-unit", "--length-unit", "yd", "9 m"},
      {"shorter-than-its-shape", "--lengths", "stated", "12 m"},
      {"laid-both-ways", "--installation-for", "aerial/buried=buried", "150 m"},
      {"copper-beside-fibre", "--shared", "apart",
       "200 m, 200 aerial, 100 fibre, 100 metal-free, 0 ends"},
      {"copper-beside-fibre", "--cable-for", "20 pair=fibre-b", "100 m, 100 aerial, 100 fibre"},
      {"customers-are-no-route", "--points", "route", "1113 m, 2 customers"},
      {"poles-on-a-grid", "--crs", "local:ft", "15 m, 15 aerial"},
      {"hidden-folder", "--hidden", "take", "2226 m"},
      {"hidden-folder", "--layer", "B", "1113 m"},
      {"inner-folder-first", "--layer-for", "Ducts=leave", "1113 m, 1113 aerial"},
      {"only-roads", "--medium", "fibre", "1113 m, 1113 fibre"},
      {"copper-hill", "--cable", "fibre-adss", "1113 m, 1113 fibre, 1113 metal-free"},
      {"folder-of-houses", "--role-for", "Customers=remote", "1113 m, 1 remotes"},
      {"nodes-across-a-gap", "--join", "place", "2226 m, 2 parts, 4 ends"},
      {"across-the-street", "--tolerance", "10", "2237 m, 0 ends"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(answers); i++) {
    const char *output = scratch(keep(g_strdup_printf("%zu.strikeline", i)));
    g_test_message("%s %s", answers[i][0], answers[i][1]);
    g_assert_cmpint(
        run("import", path_of(answers[i][0]), "--output", output, answers[i][1], answers[i][2])
            .status,
        ==, 0);
    g_assert_cmpstr(outcome_of(parse(contents_of(output))), ==, answers[i][3]);
  }
  assert_contains(run("import", path_of("pole-length-alone"), "--output", scratch("a")).err,
                  "--column Length=length");
  assert_contains(run("import", path_of("unknown-unit"), "--output", scratch("a")).err,
                  "If so, say it with --length-unit UNIT");
}

static void
test_cables(void)
{
  const SlProject *project =
      import_of(file_of("a.csv", "from,to,length_m,cable\nA,B,9,lead-400\nA,B,9,10 pair "
                                 "copper\nB,C,5,100 pr armoured\n"))
          ->project;

  g_assert_cmpint(section_of(project, "s1")->cable->pairs, ==, 10);
  g_assert_false(sl_cable_is_shielded(section_of(project, "s1")->cable));
  g_assert_cmpint(section_of(project, "s2")->cable->pairs, ==, 100);
  g_assert_true(sl_cable_is_shielded(section_of(project, "s2")->cable));
  g_assert_true(section_of(project, "s2")->cable_assumed);
}

/* Each format is written by GDAL from one table, so all must give its route. */
static void
test_more_formats(void)
{
  static const char *const targets[][3] = {{"a.gml", "GML", "EPSG:4326"},
                                           {"b.gml", "GML", "EPSG:32631"},
                                           {"c.tab", "MapInfo File", "EPSG:32631"},
                                           {"d.mif", "MapInfo File", "EPSG:4326"}};
  const char *source = file_of("a.csv", "WKT,placement\n\"LINESTRING (3 0, 3.01 "
                                        "0)\",aerial\n\"LINESTRING (3.01 0, 3.01 0.02)\",buried\n");

  for (gsize i = 0; i < G_N_ELEMENTS(targets); i++) {
    output_of("ogr2ogr", "-q", "-f", targets[i][1], "-s_srs", "EPSG:4326", "-t_srs", targets[i][2],
              "-select", "placement", scratch(targets[i][0]), source, NULL);
    g_assert_cmpstr(outline_of(import_of(scratch(targets[i][0]))), ==, "1113 aerial, 2211 buried");
  }
  g_assert_false(g_file_test(scratch("a.gfs"), G_FILE_TEST_EXISTS));
  g_assert_cmpint(remove(scratch("d.mid")), ==, 0);
  assert_contains(refusal_of(scratch("d.mif"), NULL), "d.mif");
}

static void
test_large_sheet(void)
{
  g_autoptr(GString) rows =
      g_string_new("<table name='S'><table-row><table-cell><p>Length "
                   "(m)</p></table-cell><table-cell><p>Name</p></table-cell></table-row>");

  for (int i = 0; i < 23000; i++)
    g_string_append(rows, "<table-row><table-cell value='2'><p>2</p></table-cell><table-cell "
                          "value='1.1000000000000001'/><table-cell "
                          "number-columns-repeated='28'><p>x</p></table-cell></table-row>");
  file_of("content.xml", g_string_append(rows, "</table>")->str);
  output_of("python3", "-m", "zipfile", "-c", scratch("a.ods"), scratch("content.xml"), NULL);

  const SlImport *import = import_of(scratch("a.ods"));
  assert_close(import->length_m, 46000);
  g_assert_cmpstr(section_of(import->project, "s1")->name, ==, "1.1");
}

static void
test_report_lists_decisions(void)
{
  g_assert_cmpint(run("import", path_of("only-roads"), "--output", scratch("a.strikeline"),
                      "--medium", "fibre", "--thunderstorm-days", "40")
                      .status,
                  ==, 0);
  g_assert_cmpint(run("report", scratch("a.strikeline"), "--output", scratch("a.pdf")).status, ==,
                  0);
  assert_contains(output_of("pdftotext", scratch("a.pdf"), "-", NULL), "is taken as fibre");
  g_assert_null(strstr(contents_of(scratch("a.strikeline")), scratch("")));
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_set_nonfatal_assertions();
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/meaning/", cases[i].name, NULL);
    g_test_add_data_func(path, &cases[i], check_case);
  }
  g_test_add_func("/meaning/flags", test_flags);
  g_test_add_func("/meaning/cables", test_cables);
  g_test_add_func("/meaning/more-formats", test_more_formats);
  g_test_add_func("/meaning/large-sheet", test_large_sheet);
  g_test_add_func("/meaning/report-lists-decisions", test_report_lists_decisions);
  return g_test_run();
}
