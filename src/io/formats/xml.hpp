#pragma once

#include <cstddef>
#include <pugixml.hpp>
#include <string>
#include <string_view>

#include "io/text/source.hpp"

namespace mtsp::input {

/// Parses the XML of one file, which may have several parts. Refuses entities, and what passes the
/// limits on size, tags and nesting.
class XmlParser {
 public:
  explicit XmlParser(const Source& source) : source_(source) {}

  /// The outermost element, which lasts until the next call. `part` names it in an archive.
  pugi::xml_node parse(std::string xml, std::string_view part = "");

 private:
  const Source& source_;
  std::string xml_;
  pugi::xml_document document_;
  std::size_t tags_ = 0;
};

/// Programs differ in the prefixes that they give to XML's names.
inline std::string_view local_name(std::string_view name) {
  return name.substr(name.find(':') + 1);
}
pugi::xml_node xml_child(pugi::xml_node parent, std::string_view name);
pugi::xml_attribute xml_attribute(pugi::xml_node node, std::string_view name);

}  // namespace mtsp::input
