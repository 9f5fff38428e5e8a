#include <algorithm>
#include <array>
#include <set>
#include <tuple>
#include <utility>

#include "io/formats/formats.hpp"
#include "io/formats/xml.hpp"
#include "io/text/text.hpp"

// GPX 1.0 and 1.1, and KML 2.2.

namespace mtsp::input {
namespace {

/// The elements of this name, at any depth, in the order of the file.
void find_elements(pugi::xml_node parent, std::string_view name,
                   std::vector<pugi::xml_node>& found) {
  for (const pugi::xml_node child : parent.children()) {
    if (local_name(child.name()) == name) {
      found.push_back(child);
    } else {
      find_elements(child, name, found);
    }
  }
}

std::vector<pugi::xml_node> elements_named(pugi::xml_node parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  find_elements(parent, name, found);
  return found;
}

std::string_view text_in(pugi::xml_node parent, std::string_view child) {
  const pugi::xml_node node = xml_child(parent, child);
  // A CDATA section may stand on a line of its own.
  const std::string_view own = trim(node.text().get());
  return own.empty() ? trim(node.last_child().value()) : own;
}

void put_field(TableBuilder& table, const std::string& name, std::string_view text) {
  if (!text.empty()) {
    table.put(table.column(name), text);
  }
}

/// The waypoints or, without any, the points of the routes, or else those of the tracks.
void put_gpx(pugi::xml_node root, TableBuilder& table, Source& source) {
  constexpr std::array<std::pair<const char*, const char*>, 3> kinds{
      {{"wpt", "waypoint"}, {"rtept", "route point"}, {"trkpt", "track point"}}};
  constexpr std::array<std::pair<const char*, const char*>, 5> fields{{{"name", "name"},
                                                                       {"desc", "description"},
                                                                       {"cmt", "comment"},
                                                                       {"type", "type"},
                                                                       {"ele", "elevation"}}};
  std::string_view taken;
  for (const auto& [tag, noun] : kinds) {
    const std::vector<pugi::xml_node> points = elements_named(root, tag);
    if (points.empty()) {
      continue;
    }
    if (!taken.empty()) {
      source.warn(no_line, "the {}s are the stops, and the {}s are skipped: {}", taken, noun,
                  points.size());
      continue;
    }
    taken = noun;
    source.count_in(noun, 1);
    source.note("GPX, its {}s", noun);
    if (taken == "track point") {
      source.warn(no_line, "there are no waypoints or routes, so each point of a track is a stop");
    }
    // A route comes back to its start, and others may begin there.
    std::set<std::tuple<std::string_view, std::string_view, std::string_view>> seen;
    for (const pugi::xml_node point : points) {
      const std::string_view latitude = trim(point.attribute("lat").value());
      const std::string_view longitude = trim(point.attribute("lon").value());
      if (taken == "waypoint" || seen.emplace(text_in(point, "name"), latitude, longitude).second) {
        for (const auto& [field, name] : fields) {
          put_field(table, name, text_in(point, field));
        }
        put_degrees(table, latitude, longitude);
      }
      table.end_row();
    }
  }
  if (taken.empty()) {
    source.fail(no_line, "this GPX has no waypoints, routes or tracks");
  }
}

void put_placemark(pugi::xml_node placemark, pugi::xml_node point, TableBuilder& table) {
  for (const char* field : {"name", "description", "address"}) {
    put_field(table, field, text_in(placemark, field));
  }
  for (const pugi::xml_node data : elements_named(placemark, "Data")) {
    put_field(table, data.attribute("name").value(), text_in(data, "value"));
  }
  for (const pugi::xml_node data : elements_named(placemark, "SimpleData")) {
    put_field(table, data.attribute("name").value(), trim(data.text().get()));
  }
  // The longitude, the latitude and perhaps a height.
  const std::string_view tuple = text_in(point, "coordinates");
  const std::size_t comma = std::min(tuple.find(','), tuple.size());
  const std::string_view rest = tuple.substr(std::min(comma + 1, tuple.size()));
  put_degrees(table, trim(rest.substr(0, rest.find(','))), trim(tuple.substr(0, comma)));
}

void put_kml(pugi::xml_node root, TableBuilder& table, Source& source) {
  source.count_in("placemark", 1);
  source.note("KML");
  Tally shapes;
  Tally groups;
  const std::vector<pugi::xml_node> placemarks = elements_named(root, "Placemark");
  int line = 1;
  for (const pugi::xml_node placemark : placemarks) {
    const std::vector<pugi::xml_node> points = elements_named(placemark, "Point");
    ++line;
    if (points.empty()) {
      shapes.add(line, text_in(placemark, "name"));
    } else {
      put_placemark(placemark, points[0], table);
    }
    if (points.size() > 1) {
      groups.add(line, text_in(placemark, "name"));
    }
    table.end_row();
  }
  const bool has_links = !elements_named(root, "NetworkLink").empty();
  if (shapes.count == placemarks.size()) {
    source.fail(no_line, "this KML has no placemark with a Point{}",
                has_links ? ", only a NetworkLink; export the places themselves" : "");
  }
  source.warn_of(shapes, "{} is no Point, and is skipped");
  source.warn_of(groups, "{} has several points, of which only the first is a stop");
  if (has_links) {
    source.warn(no_line, "the places behind a NetworkLink are not read");
  }
}

}  // namespace

void put_degrees(TableBuilder& table, std::string_view latitude, std::string_view longitude) {
  // Never blank, so that the row is refused and not skipped.
  table.put_number(table.column("latitude"), std::string(latitude.empty() ? "null" : latitude));
  table.put_number(table.column("longitude"), std::string(longitude.empty() ? "null" : longitude));
}

Table take_places(TableBuilder& table) {
  Table places = table.take();
  places.roles = {"lat=latitude", "lon=longitude"};
  return places;
}

Table read_places(std::string xml, const ReadOptions& options, Source& source) {
  XmlParser parser(source);
  const pugi::xml_node root = parser.parse(std::move(xml));
  TableBuilder table(source, options.decimal);
  const std::string_view kind = local_name(root.name());
  if (kind == "gpx") {
    put_gpx(root, table, source);
  } else if (kind == "kml" || kind == "Document" || kind == "Folder" || kind == "Placemark") {
    put_kml(root.parent(), table, source);
  } else {
    source.fail(no_line, "of XML only GPX and KML are read, but this is {}", excerpt(kind));
  }
  return take_places(table);
}

}  // namespace mtsp::input
