#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/formats/formats.hpp"
#include "io/text/json_document.hpp"

// The kinds of JSON that read_json() tells apart.

namespace mtsp::input {

/// Null, also where `object` is none, if there is no such member.
const JsonValue& member_of(const JsonValue& object, const char* key);
/// Null, also where `list` is none, if there is no such item.
const JsonValue& item_of(const JsonValue& list, std::size_t index);
/// None where `list` is none.
JsonValue::ConstArray items_of(const JsonValue& list);
/// Empty for null, a list or an object.
std::string scalar_text(const JsonValue& value);
/// Of [longitude, latitude], or of an object with lat and lon.
std::optional<Point> degrees_of(const JsonValue& place);

/// The answer of OSRM, openrouteservice, Valhalla, GraphHopper or Google; unset if it is none.
std::optional<Matrix> read_router_matrix(const JsonValue& root, const ReadOptions& options,
                                         Source& source);
/// A list of as many lists as each has items. An item is a number, null, or has one under `key`.
Matrix read_square(const JsonValue& rows, const char* key, const Source& source);
Job read_vroom(const JsonValue& root, const ReadOptions& options, Source& source);
/// QGroundControl's .plan.
Table read_flight_plan(const JsonValue& root, const ReadOptions& options, Source& source);

}  // namespace mtsp::input
