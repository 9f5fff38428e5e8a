#include "io/table/words.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

struct WordList {
  WordList(Word kind, std::string_view list)
      : meaning{Kinds().set(static_cast<int>(kind))}, words(list) {}
  WordList(std::string_view unit, std::string_view list)
      : meaning{0, find_unit(unit)}, words(list) {}

  Meaning meaning;
  /// A * stands for any letters at that end of a word.
  std::string_view words;
};

std::vector<WordList> word_lists() {
  return {
      {Word::id_key, "ID"},
      {Word::name_key, "NAME"},
      {Word::label_key,
       "STOPID NODEID CITYID CUSTOMERID LOCATIONID CUSTNO STOPNAME STOP NODE LABEL CITY CUSTOMER "
       "LOCATION PLACE SITE"},
      {Word::label,
       "NAME NOMBRE NOM NOME NAAM ID TITLE DESIGNATOR CLIENT CLIENTE KUNDE STORE COMPANY"},
      {Word::code_key, "ID CODE NR NO NUMBER NUM REF INDEX ZIP PLZ"},
      {Word::x_key, "X XCOORD XCOORDINATE COORDX XPOS POSX EASTING"},
      {Word::y_key, "Y YCOORD YCOORDINATE COORDY YPOS POSY NORTHING"},
      {Word::x, "X XCOORD EASTING EASTINGS RECHTSWERT OSTWERT"},
      {Word::y, "Y YCOORD NORTHING NORTHINGS HOCHWERT NORDWERT"},
      {Word::plane, "XY UTM"},
      {Word::latitude_key, "LAT LATITUDE STOPLAT"},
      {Word::longitude_key, "LON LNG LONG LONGITUDE STOPLON"},
      {Word::latitude,
       "LAT *LATITUDE LATTITUDE LATITUD LATITUDINE BREITE BREITENGRAD BREEDTEGRAAD GPSLAT Широта "
       "широта 纬度 緯度"},
      {Word::longitude,
       "LON LNG LONG *LONGITUDE LONGTITUDE LONGITUD LONGITUDINE LANGE LAENGE LANGENGRAD "
       "LAENGENGRAD LENGTEGRAAD GPSLON Долгота долгота 经度 経度"},
      {Word::longitude_first, "LONLAT LNGLAT"},
      {Word::location,
       "WKT GEOMETRY GEOM SHAPE POINT COORDINATES COORDINATE COORD COORDS KOORDINATEN COORDENADAS "
       "COORDONNEES LOCATION GEOLOCATION POSITION POS POSICION GPS MAP MAPS GEO LATLON LATLNG "
       "LATLONG LONLAT LNGLAT XY"},
      {Word::degrees, "DEG DEGREE DEGREES GRAD GRADOS GRADI DEGRES DD WGS"},
      {Word::service_key, "SERVICE SERVICETIME SERVICEDURATION"},
      {Word::service,
       "SERVICE SERVICING DURATION DWELL UNLOAD UNLOADING LOADING HANDLING STOP STOPTIME DWELLTIME "
       "SITE ONSITE VISIT STAY MINUTE MINUTES MINS MINUTEN MINUTOS SERVICEZEIT STANDZEIT DAUER "
       "AUFENTHALT "
       "AUFENTHALTSDAUER AUFENTHALTSZEIT SERVICEDAUER DUREE DURACION DURATA SERVICIO SERVIZIO"},
      {Word::filler,
       "TIME TIEMPO TEMPS TEMPO ZEIT ON AT PER PRO OF IN EN DE DI THE EST ESTIMATED AVG PLANNED "
       "SPENT JOB WORK CUSTOMER DECIMAL DEZIMAL"},
      {Word::time,
       "TIME TIMES DURATION DURATIONS DWELL STOPTIME DWELLTIME ONSITE STAY *ZEIT *ZEITEN *DAUER "
       "AUFENTHALT DUREE DURACION DURATA TIEMPO TIEMPOS TEMPS TEMPO UNLOADING"},
      {Word::clock, "HH MM SS"},
      {Word::roughly,
       "ABOUT APPROX APPROXIMATELY APROX AROUND C CA CIRCA ENV ENVIRON EST ETWA MAX ROUGHLY RUND "
       "UNOS"},
      {Word::up_to, "TO BIS A TOT"},
      {Word::demand_key, "DEMAND"},
      {Word::demand, "DEMAND DEMANDA DEMANDE BEDARF"},
      {Word::amount,
       "WEIGHT VOLUME QUANTITY QTY PALLETS PARCELS PACKAGES BOXES *GEWICHT *MENGE PALETTEN PESO "
       "CANTIDAD CARGA POIDS QUANTITE"},
      {Word::from_key, "U NODE1 NODEA DE DA VAN"},
      {Word::to_key, "V NODE2 NODEB A NAAR"},
      {Word::from,
       "FROM ORIGIN ORIGINS ORIG SOURCE SOURCES SRC START INPUT VON QUELLE ORIGEN DESDE ORIGINE "
       "DEPART DEPUIS"},
      {Word::to,
       "TO DESTINATION DESTINATIONS DEST DST TARGET TARGETS END NACH ZIEL DESTINO HASTA HACIA VERS "
       "ARRIVEE DESTINAZIONE"},
      {Word::distance,
       "DISTANCE DISTANCES DIST COST WEIGHT LENGTH VALUE ENTFERNUNG ENTFERNUNGEN DISTANZ DISTANCIA "
       "DISTANCIAS DISTANZA LONGUEUR"},
      {Word::one_way_key, "ONEWAY EINBAHN EINBAHNSTRASSE SENTIDOUNICO SENSUNIQUE"},
      {Word::junction, "JUNCTION NODE INTERSECTION VERTEX OSMID KNOTEN KREUZUNG NODO NOEUD"},
      {Word::rows, "ROW ROWS ZEILE ZEILEN FILA FILAS LIGNE LIGNES"},
      {Word::columns, "COLUMN COLUMNS COL COLS SPALTE SPALTEN COLUMNA COLUMNAS COLONNE COLONNES"},
      {Word::window,
       "OPEN OPENS OPENING CLOSE CLOSES CLOSING CLOSED *WINDOW WINDOWS TW *SLOT APPOINTMENT "
       "DEADLINE DUE DUEDATE DUETIME READY READYTIME EARLIEST LATEST UNTIL AVAILABLE AVAILABILITY "
       "WEEKDAY *FENSTER OFFNUNGS* OEFFNUNGS* GEOFFNET *TERMIN FRUHESTE* SPATESTE* HORARIO* FRANJA "
       "VENTANA APERTURA CIERRE HORAIRE* CRENEAU* OUVERTURE FERMETURE ORARI* TIJDVENSTER "
       "OPENINGS*"},
      {Word::window_key, "WINDOW TIMEWINDOW"},
      {Word::window_filler, "ARRIVAL ARRIVE DELIVERY DELIVER SERVICE VISIT START DATE ANKUNFT"},
      {Word::opens,
       "OPEN OPENS OPENING OPENTIME EARLIEST READY READYTIME AFTER AB OFFNET FRUHESTE* ABRE "
       "APERTURA OUVERTURE APRES"},
      {Word::opens_key, "OPENS"},
      {Word::closes,
       "CLOSE CLOSES CLOSING CLOSETIME LATEST DUE DUEDATE DUETIME DEADLINE UNTIL TILL BEFORE BY "
       "BIS SCHLIESST SPATESTE* CIERRA CIERRE FERMETURE AVANT CHIUSURA"},
      {Word::closes_key, "CLOSES"},
      {Word::on_clock, "AM PM A P UHR H HR HRS HS U UUR OCLOCK"},
      {Word::deliver_key,
       "DELIVERTO DELIVERSTO DELIVERYTO DELIVERTOID DROPOFF DROPOFFAT DROPOFFID LIEFERNAN "
       "LIEFERUNGAN LIEFERZIEL ENTREGAREN ENTREGARA LIVRERA"},
      {Word::skills_key,
       "SKILL SKILLS REQUIREDSKILL REQUIREDSKILLS SKILLREQUIRED SKILLSREQUIRED SKILLSNEEDED "
       "QUALIFICATION QUALIFICATIONS QUALIFIKATION QUALIFIKATIONEN FAHIGKEITEN HABILIDAD "
       "HABILIDADES COMPETENCE COMPETENCES"},
      {Word::skill,
       "SKILL* QUALIFI* CERTIFI* COMPETEN* CAPABILIT* REQUIRE* EQUIPMENT FAHIGKEIT* KOMPETENZ* "
       "HABILIDAD* CUALIFICACION* HABILITATION* VAARDIG*"},
      {Word::driver,
       "RESPONSIBLE RESPONSABLE ZUSTANDIG* MITARBEITER WORKER DRIVER* VEHICLE* SALESMAN "
       "SALESPERSON TECHNICIAN* ENGINEER COURIER CREW TRUCK ASSIGN* "
       "FAHRER* FAHRZEUG* TECHNIKER* MONTEUR ZUGEWIESEN* CONDUCTOR* CHOFER REPARTIDOR TECNICO "
       "VEHICULO ASIGNAD* CHAUFFEUR* CONDUCTEUR LIVREUR TECHNICIEN VEHICULE AUTISTA"},
      {Word::order,
       "MUST DELIVERS LIEFERUNG ENTREGA DROP DROPOFF PICK PICKUP DELIVER DELIVERTO BEFORE AFTER "
       "PREDECESSOR* SUCCESSOR* PRECEDE* "
       "DEPENDS SEQUENCE ABHOL* ABLADE* LIEFERORT LIEFERZIEL REIHENFOLGE VORGANGER RECOGIDA "
       "ENTREGAR ENLEVEMENT RITIRO"},
      {Word::priority, "PRIO* URGEN* IMPORTANCE DRINGL* WICHTIG*"},
      {Word::limit_key, "Z CAPACITY"},
      {Word::summary,
       "TOTAL TOTALS TOTALE TOTALES TOTAUX TOTAAL SUBTOTAL SUM *SUMME SUMA SOMME GESAMT "
       "GESAMTERGEBNIS INSGESAMT AVERAGE AVG MEAN MITTELWERT DURCHSCHNITT PROMEDIO MOYENNE"},
      {Word::summary_filler, "GRAND SUB ROW COLUMN GENERAL FLEET FLOTTE FLOTA"},
      {Word::depot, "DEPOT DEPOSITO WAREHOUSE"},
      {Word::depot_filler, "IS THE MAIN CENTRAL OUR NORTH SOUTH EAST WEST A B C 1 2 3"},
      {Word::yes, "1 X Y YES TRUE JA SI OUI"},
      {Word::no, "0 N NO FALSE NEIN NON"},
      {Word::missing,
       "NOT FOUND UNKNOWN MISSING ERROR FAILED TBD NULL NONE NAN NA UNBEKANNT FEHLT"},
      {Word::footer,
       "COUNT NUMBER ANZAHL EXPORT* GENERATED GENERADO GENERE PRINTED CREATED UPDATED DOWNLOADED "
       "PREPARED CONFIDENTIAL "
       "COPYRIGHT PAGE NOTE NOTES END ROWS RECORDS STOPS ERSTELLT GEDRUCKT SEITE STAND HINWEIS "
       "PAGINA NOTA"},
      {Word::adjective, "MIN SECOND STD"},
      {Word::fleet_name_key,
       "NAME ID VEHICLE DRIVER SALESMAN FAHRZEUG FAHRER NOMBRE VEHICULO NOM VEHICULE"},
      {Word::start_key, "START DEPOT"},
      {Word::end_key, "END ENDE"},
      {Word::speed_key, "SPEED GESCHWINDIGKEIT VELOCIDAD VITESSE"},
      {Word::capacity_key, "CAPACITY KAPAZITAT CAPACIDAD CAPACITE"},
      {Word::max_stops_key, "MAXSTOPS MAXSTOPPS"},
      {Word::min_stops_key, "MINSTOPS MINSTOPPS"},
      {Word::count_key, "COUNT NUMBER ANZAHL"},
      {Word::shift_key, "SHIFT WORKING SCHICHT ARBEITSZEIT TURNO"},
      {Word::shift_start_key,
       "SHIFTSTART SHIFTSTARTS SHIFTSTARTTIME SHIFTFROM STARTTIME SCHICHTBEGINN ARBEITSBEGINN"},
      {Word::shift_end_key,
       "SHIFTEND SHIFTENDS SHIFTENDTIME SHIFTTO ENDTIME SCHICHTENDE ARBEITSENDE"},
      {Word::max_length_key, "MAXLENGTH MAXDURATION"},
      {Word::open_key, "OPEN OPENROUTE"},
      {"ms", "MS MILLISECONDS"},
      {"s",
       "S SEC SECS SECOND SECONDS SEK SEKUNDE SEKUNDEN SECONDE SECONDES SECONDEN SEG SEGUNDO "
       "SEGUNDOS SECONDI"},
      {"min", "MIN MINS MN MINUTE MINUTES MINUTEN MINUTO MINUTOS MINUTI"},
      {"h", "H HR HRS HOUR HOURS STD STUNDE STUNDEN HORA HORAS HEURE HEURES ORE UUR UREN"},
      {"d", "DAYS"},
      {"mm", "MM MILLIMETRES MILLIMETERS MILLIMETER"},
      {"cm", "CM CENTIMETRES CENTIMETERS ZENTIMETER"},
      {"m", "M METRE METRES METER METERS METERN METROS METRI"},
      {"km", "KM KMS KILOMETRE KILOMETRES KILOMETER KILOMETERS KILOMETERN KILOMETROS CHILOMETRI"},
      {"in", "INCH INCHES"},
      {"ft", "FT FEET FOOT PIES PIEDS"},
      {"yd", "YD YDS YARDS"},
      {"mi", "MI MILE MILES MEILEN MILLAS"},
      {"nmi", "NM NMI"},
      {"g", "G GR GRAMS GRAMM GRAMOS"},
      {"kg", "KG KGS KILO KILOS KILOGRAM KILOGRAMS KILOGRAMM"},
      {"t", "T TONNE TONNES TONNEN TONELADAS"},
      {"lb", "LB LBS POUND POUNDS"},
  };
}

struct Dictionary {
  Dictionary() {
    for (auto [meaning, list] : word_lists()) {
      for (std::string_view word; !(word = take_word(list)).empty();) {
        if (word.find('*') != std::string_view::npos) {
          stems.emplace_back(word, meaning.kinds);
        } else {
          Meaning& known = words[word];
          known = {known.kinds | meaning.kinds, known.unit != nullptr ? known.unit : meaning.unit};
        }
      }
    }
  }

  std::unordered_map<std::string_view, Meaning> words;
  std::vector<std::pair<std::string_view, Kinds>> stems;
};

/// With plain letters for those of Latin-1, and spaces for signs.
std::string without_accents(std::string_view text) {
  constexpr std::string_view latin =
      "AAAAAAACEEEEIIIIDNOOOOO OUUUUYTsaaaaaaaceeeeiiiidnooooo ouuuuyty";
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (text.substr(at, 2) == "ß") {
      plain += "ss";
      ++at;
    } else if (byte == '\xc3' && at + 1 < text.size()) {
      plain += latin[text[++at] & 0x3f];
    } else if (byte == '\xef' && at + 2 < text.size()) {
      // The full-width forms of ASCII.
      const int code = (text[at + 1] & 0x3f) * 64 + (text[at + 2] & 0x3f) - 0xee0;
      const char letter = code > 0 && code < 0x7f ? static_cast<char>(code) : ' ';
      plain += is_letter(letter) || is_digit(letter) ? letter : ' ';
      at += 2;
    } else if (byte == '\xcc') {
      // A combining accent.
      ++at;
    } else if (byte == '\xc2' || byte == '\xe2' || text.substr(at, 2) == "\xe3\x80") {
      plain += ' ';
      at += byte == '\xc2' ? 1 : 2;
    } else if (byte != '\'') {
      plain += is_letter(byte) || is_digit(byte) || (byte & 0x80) != 0 ? byte : ' ';
    }
  }
  return plain;
}

}  // namespace

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  char last = ' ';
  // Under a wrong delimiter, a whole row of a matrix comes here as one heading.
  for (const char letter : without_accents(text.substr(0, 200))) {
    const bool hump = last >= 'a' && last <= 'z' && letter >= 'A' && letter <= 'Z';
    if (letter != ' ') {
      if (last == ' ' || hump || is_digit(last) != is_digit(letter)) {
        words.emplace_back();
      }
      words.back() += letter;
    }
    last = letter;
  }
  std::ranges::transform(words, words.begin(), to_upper);
  return words;
}

Meaning meaning_of(std::string_view word) {
  static const Dictionary dictionary;
  const auto found = dictionary.words.find(word);
  Meaning meaning = found == dictionary.words.end() ? Meaning() : found->second;
  if (word.size() < 4) {
    return meaning;
  }
  for (const auto& [stem, kinds] : dictionary.stems) {
    if (stem.front() == '*' ? word.ends_with(stem.substr(1))
                            : word.starts_with(stem.substr(0, stem.size() - 1))) {
      meaning.kinds |= kinds;
    }
  }
  return meaning;
}

}  // namespace mtsp::input
