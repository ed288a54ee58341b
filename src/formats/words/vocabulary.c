/* What planners call things, in English, French, Portuguese and Spanish.
 *
 * Phrases are folded, have up to three words, and are parted by bars. The longest match wins.
 *   word*  stands for any word that starts so.
 *   ~word  is common in other senses. In free text it counts only if every other word is known.
 *   =word  is a code. It counts only as the whole of a stated value. */
#include "formats/words/senses.h"

const SlVocabularyRow sl_vocabulary[] = {
    {SL_SAYS_AERIAL,
     "aerial|overhead|over head|above ground|aboveground|overground|pole line|pole "
     "route|on poles|pole mounted|"
     "aerien*|aereo|aerea|aereos|aereas|posteado|posteria|posteacao|overlash*|ovhd|~oh|~o "
     "h|~aer|~lashed|~strand|~facade|~fachada|=a|=ae|=air|=o|=outdoor"},
    {SL_SAYS_BURIED,
     "buried|underground|under ground|below "
     "ground|belowground|ducted|trenched|ploughed|plowed|underwater|submarine|"
     "ugnd|plow|plough|plowing|directional bore|directional "
     "drill*|microtrench*|enterr*|souterrain*|pleine terre|genie "
     "civil|subterrane*|soterrad*|canaliza*|"
     "~duct|~ducts|~microduct|~conduit*|~trench*|~ug|~u "
     "g|~bore|~bored|~hdd|~fourreau*|~caniveau|~sout|~duto|~dutos|~conduta*|~ducto|~ductos|"
     "=b|=u|=db|=bur|=sub|=gc|=sou"},
    {SL_SAYS_SUPPORT,
     "duct|ducts|duct bank*|ductbank*|subduct*|microduct|conduit*|trench*|microtrench*|strand|"
     "strands|pole line|pole route|cable duct*|cable trench*|cable conduit*|feeder duct*|fourreau*|"
     "caniveau|tranchee*|genie "
     "civil|cheminement*|canaliza*|duto|dutos|conduta*|ducto|ductos|zanja*|"
     "vala|valas|cordoalha*"},
    {SL_SAYS_BURIED,
     "~duct bank*|~ductbank*|~subduct*|~cable duct*|~cable trench*|~cable conduit*|~feeder duct*|"
     "~tranchee*|~zanja*|~vala|~valas"},
    {SL_SAYS_AERIAL, "~strands|~cordoalha*"},
    {SL_SAYS_AERIAL | SL_SAYS_POLE,
     "~tiang|~pole|~poles|~poteau*|~appui|~appuis|~poste|~postes|utility pole"},

    {SL_SAYS_EXCHANGE | SL_SAYS_ACTIVE,
     "exchange|exchanges|central office|data centre|data center|cable landing|headend|head end|"
     "nra|nro|central telefonica|central telephonique|~pop|~point of presence|~olt|=co|=ixp"},
    {SL_SAYS_EXCHANGE, "~central|~centrals|~centraux|~centrais|~centrales"},
    {SL_SAYS_REMOTE | SL_SAYS_ACTIVE,
     "repeater|repeaters|repeteur*|repetidor*|regenerator*|dslam|dslams|msan|msans|base station|"
     "base stations|cell site|cell sites|station de base|estacion base|estacao base|active "
     "cabinet*|powered cabinet*|armoire active|armario activo|armario ativo|~bts|=add drop site"},
    {SL_SAYS_REMOTE,
     "cabinet|cabinets|armoire*|repartiteur*|armario*|gabinete*|~remote|~tower|~towers|~shelter|"
     "~hut|=aggregation point"},
    {SL_SAYS_REMOTE | SL_SAYS_PASSIVE,
     "cross connect*|crossconnect*|cross box|crossbox*|pcp|pcps|primary connection point*|serving "
     "area interface*|distribution cabinet*|distribution hub*|splice cabinet*|splicing cabinet*|"
     "splitter cabinet*|joint cabinet*|jointing cabinet*|sous repartit*|point de mutualisation|"
     "armoire de brassage|armoire de repartition|armoire de distribution|armoire d epissure*|"
     "armario de distribu*|armario de empalme*|armario de emenda*|armario de repart*|armario de "
     "interconex*|gabinete de distribu*|subrepartidor*|sub repartidor*|~pillar|~pillars|~fdh|~fdt|"
     "~odc|~sro|~pmz|=sai|=scp|=ccc|=sr|=pm"},
    {SL_SAYS_PASSIVE, "passive|passif|passifs|passiv*|pasiv*|unpowered|splitter*"},
    {SL_SAYS_CUSTOMER, "customer*|subscriber*|abonne*|assinante*|abonado*|~premises|~client|~"
                       "clients|~cliente|~clientes|~house|~houses|~home|~homes|"
                       "~dwelling*|~maison|~maisons|~casa|~casas|~vivienda*"},
    {SL_SAYS_JOINT,
     "handhole*|hand hole|manhole*|man "
     "hole|hh|mh|joint|joints|splice*|closure*|chamber*|pit|pits|vault*|pedestal*|marker*|"
     "chambre*|epissure*|manchon*|emenda*|caixa|caixas|empalme*|arqueta*|camara*|=border crossing"},

    {SL_SAYS_FIBRE, "fibre*|fiber*|fibra*|optic|optics|optical|optique*|optica|optico|opticas|"
                    "opticos|otica|otico|fo|ofc|foc|ftth|fttx|fttp|fttb|gpon|"
                    "single mode|singlemode|monomod*|g 652|g 655|g 657|cfoa|loose "
                    "tube|gyfty|gyxtw|gyta|=opt|=sm|=smf|=f"},
    {SL_SAYS_FIBRE | SL_SAYS_METAL_FREE | SL_SAYS_AERIAL, "adss"},
    {SL_SAYS_FIBRE | SL_SAYS_OPGW | SL_SAYS_AERIAL, "opgw"},
    {SL_SAYS_COPPER,
     "copper|cuivre|cobre|twisted pair|~pair|~pairs|~paires|~pares|~cu|~ctp|=cut|~twp|~utp"},
    {SL_SAYS_COAXIAL, "coax*|=coa"},
    {SL_SAYS_WIRELESS, "~microwave|~wireless|~radio|~satellite|~hertzien*"},

    {SL_SAYS_METAL_FREE, "metal free|metalfree|non metallic|nonmetallic|no metal|without "
                         "metal|dielectri*|dieletric*|sans metal|non metallique|"
                         "sem metal|nao metalico|sin metal|no metalico"},
    {SL_SAYS_METAL, "metal|metallic|metallique|metalic*|steel|acier|aco|acero|alumin*|hybrid*|"
                    "composite|messenger|mensageiro|mensajero"},
    {SL_SAYS_ARMOURED, "armour*|armor|armored|arme|armee|armado|armada|armadura|swa|sta|cst"},
    {SL_SAYS_FIBRE | SL_SAYS_ARMOURED, "gyta 53|gyts|gyty 53|gyfty 53"},
    {SL_SAYS_FIGURE_8, "figure 8|fig 8|figura 8|figure eight|figure of 8"},
    {SL_SAYS_TRACER,
     "tracer|trace wire|toneable|tonable|locate wire|locating wire|locatable|fil de reperage|"
     "fil de detection|fil traceur|hilo trazador|fio rastreador|copper tracer|copper trace "
     "wire|copper locate wire"},
    {SL_SAYS_DROP, "drop|drops|dropwire|branchement|acometida"},
    {SL_SAYS_SHIELDED, "shielded|screened|moisture barrier|apl|ecran*|blinde|blindad*|apantallad*"},
    {SL_SAYS_LEAD, "lead sheath*|lead covered|plomb|chumbo|plomo|=lead"},

    {SL_SAYS_TOTAL,
     "total|totals|totale|totaux|totais|totales|subtotal*|sum|somme|soma|suma|~"
     "average|~moyenne|~promedio|"
     "carried forward|brought forward|a reporter|a transportar|~max|~maximum|~min|~minimum"},
    {SL_SAYS_LENGTH, "length|lengths|distance|distances|longueur*|comprimento*|distancia*|"
                     "longitudes|dimensions|units"},
    {SL_SAYS_BASE_MAP,
     "base "
     "map|basemap|background|road|roads|street|streets|highway*|kerb*|curb*|sidewalk*|pavement*|"
     "centreline*|centerline*|parcel*|lot|lots|plot|plots|"
     "property|cadast*|catastr*|building*|bldg|contour*|topo*|river|rivers|stream|streams|water|"
     "waterway*|hydro*|rail|railway*|railroad*|"
     "boundar*|border|borders|fence*|wall|walls|tree|trees|vegetation|landuse|sewer*|gas|grid|"
     "frame|title*|legend|dim|dims|hatch*|anno*|"
     "defpoints|viewport*|voirie*|rues|bati|batiment*|courbe*|limite*|cloture*|cartouche|fond de "
     "plan|ruas|estradas|arruamento*|quadra*|"
     "lote|lotes|edifica*|edificio*|meio fio|curvas|rios|calles|carreteras|vias|manzana*"},
    {SL_SAYS_TELECOM | SL_SAYS_NOTHING,
     "tel|telco|telecom*|telephon*|telefon*|comm|comms|communication*|osp|backbone|crossing*|"
     "cheminement*|artere*"},
    {SL_SAYS_CABLE | SL_SAYS_NOTHING, "cable*|cabo|cabos|feeder|trunk|spur|spurs"},
    {SL_SAYS_OTHER_UTILITY,
     "power|powr|electric*|elec|eletric*|energia|gas|ngas|gaz|water|watr|eau|agua|potable|potavel|"
     "sewer*|sswr|storm|strm|drain*|assainissement|esgoto|alcantarillado|saneamiento|lighting|"
     "eclairage|alumbrado|iluminacao|pipeline*|sanitary|wastewater|stormwater|watermain*|"
     "irrigation|"
     "district heating|eaux|aguas|acueducto*|gasoduto*|gasoducto*|oleoduc*"},

    {SL_SAYS_REMOVED,
     "removed|dismantled|recovered|cancelled|canceled|abandon*|retired|decommissioned|disused|"
     "demolished|depose|deposee|deposes|deposees|supprime*|annule*|desaffecte*|removid*|retirad*|"
     "desmontad*|desmantelad*|cancelad*|desativad*"},
    {SL_SAYS_PRESENT,
     "=in service|=active|=live|=operational|=in use|=in operation|=existing|=installed|=built|=as "
     "built|=complete|=completed|=planned|=proposed|=new|=design|=under construction|=spare|=lit|"
     "=dark|=en service|=existant*|=actif|=projet*|=ativo|=activo|=existente|=instalado|=em "
     "servico|=en servicio|=proyectado"},

    {SL_SAYS_NOTHING,
     "route|routes|line|lines|run|runs|span|spans|section|sections|segment|segments|link|network|"
     "infrastructure|plant|main|new|old|existing|"
     "mains|pipe|pipes|lateral|laterals|gravity|distribution|in "
     "place|proposed|planned|phase|part|site|sites|point|points|node|nodes|layer|all|grand|sub|"
     "direct|"
     "directly|telecoms|"
     "a|b|c|v|e|p|s|n|x|to|from|on|in|of|the|and|with|for|by|are|num|nr|edge|edges|centre|center|"
     "outline*|"
     "ligne*|reseau|troncon*|existant*|de|du|des|la|le|les|en|sur|sous|et|general|geral|"
     "linha*|rede|trecho*|rota|em|do|da|linea*|red|tramo*|ruta|el|y"},
    {SL_SAYS_NOT, "not|non|no|un|without|sans|pas|sem|nao|sin"},
    {SL_SAYS_PLACE_BEFORE, "road|rd|street|st|lane|ln|avenue|ave|way|drive|dr|close|court|ct|place|"
                           "square|terrace|crescent|boulevard|blvd|highway|hwy|row|"
                           "alley|trail|hill|hills|park|creek|river|lake|valley|ridge|mountain|"
                           "canyon|mine|mill|farm|wood|woods|field|fields|green|bridge|"
                           "town|city|village|county|station|school|hotel|inn|market|mall|plaza|"
                           "garage|museum|railway|church|hospital"},
    {SL_SAYS_PLACE_BEFORE, "fuerza aerea|forca aerea|base aerea|base aerienne"},
    {SL_SAYS_ASIDE,
     "crosses|near|beside|alongside|next to|parallel to|replaced by|croise|pres de|cruza|junto a"},
    {SL_SAYS_PLACE_AFTER,
     "av|avda|rue|avenue|chemin|impasse|allee|boulevard|quai|ferme|rua|avenida|"
     "estrada|praca|travessa|fazenda|calle|camino|carretera|plaza|paseo"},
    {0, NULL},
};

const char sl_summary_names[] =
    "summary|totals|materials|material|bom|boq|bill of materials|bill of "
    "quantities|quantities|costs|budget|"
    "resume|synthese|recapitulatif|recap|materiel|materiaux|devis|resumo|materiais|lista de "
    "materiais|orcamento|resumen|materiales|presupuesto";
