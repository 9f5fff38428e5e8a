#include "io/formats/xml.hpp"

#include <algorithm>
#include <utility>

#include "io/text/bytes.hpp"
#include "io/text/text.hpp"

namespace mtsp::input {
namespace {

constexpr std::size_t max_xml_tags = 20'000'000;

struct DepthLimit : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& /*node*/) override { return depth() < max_document_depth; }
};

}  // namespace

pugi::xml_node XmlParser::parse(std::string xml, std::string_view part) {
  xml_ = std::move(xml);
  tags_ += std::ranges::count(xml_, '<');
  if (tags_ > max_xml_tags || xml_.size() > max_document_bytes) {
    source_.fail(no_line, "the XML passes the limit of {} tags or {} bytes; save it as CSV",
                 max_xml_tags, max_document_bytes);
  }
  // Parsing in place overwrites line ends, so a file with lines to name is copied.
  const unsigned flags = pugi::parse_default | pugi::parse_ws_pcdata_single |
                         pugi::parse_embed_pcdata | pugi::parse_doctype;
  const pugi::xml_parse_result parsed =
      part.empty() ? document_.load_buffer(xml_.data(), xml_.size(), flags, pugi::encoding_utf8)
                   : document_.load_buffer_inplace(xml_.data(), xml_.size(), flags);
  if (!parsed && part.empty()) {
    const std::string_view before = std::string_view(xml_).substr(0, parsed.offset);
    source_.fail(static_cast<int>(std::ranges::count(before, '\n')) + 1, "the XML is damaged: {}",
                 parsed.description());
  }
  if (!parsed) {
    source_.fail(no_line, "the workbook is damaged in {}: {}", excerpt(part), parsed.description());
  }
  for (const pugi::xml_node node : document_.children()) {
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      source_.fail(no_line, "the XML declares entities, which are not read; save it without them");
    }
  }
  if (DepthLimit limit; !document_.traverse(limit)) {
    source_.fail(no_line, "the XML is nested deeper than the limit of {} levels",
                 max_document_depth);
  }
  return document_.document_element();
}

pugi::xml_node xml_child(pugi::xml_node parent, std::string_view name) {
  return parent.find_child([&](pugi::xml_node node) { return local_name(node.name()) == name; });
}

pugi::xml_attribute xml_attribute(pugi::xml_node node, std::string_view name) {
  return node.find_attribute(
      [&](pugi::xml_attribute one) { return local_name(one.name()) == name; });
}

}  // namespace mtsp::input
