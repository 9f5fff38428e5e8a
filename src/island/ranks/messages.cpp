#include "island/ranks/messages.hpp"

#include <boost/archive/binary_iarchive.hpp>
#include <boost/archive/binary_oarchive.hpp>
#include <boost/serialization/string.hpp>
#include <boost/serialization/vector.hpp>
#include <optional>
#include <sstream>
#include <type_traits>
#include <utility>
#include <vector>

#include "engines/state/compressed_snapshot.hpp"
#include "engines/state/run_state.hpp"
#include "model/fleet_fields.hpp"
#include "model/solution.hpp"
#include "mtsp/model/instance.hpp"

BOOST_IS_BITWISE_SERIALIZABLE(mtsp::Point)
BOOST_IS_BITWISE_SERIALIZABLE(mtsp::Window)

namespace boost::serialization {

template <class Archive>
void serialize(Archive& archive, mtsp::Point& point, unsigned /*version*/) {
  archive& point.x& point.y& point.z;
}

template <class Archive>
void serialize(Archive& archive, mtsp::Window& window, unsigned /*version*/) {
  archive& window.opens& window.closes;
}

template <class Archive>
void serialize(Archive& archive, mtsp::Instance& instance, unsigned /*version*/) {
  mtsp::Fleet& fleet = instance.fleet;
  archive& instance.name& instance.metric& instance.rounded& instance.points& instance.matrix;
  archive& instance.ids& instance.service;
  archive& fleet.salesmen& fleet.starts& fleet.ends& fleet.open& fleet.allow_idle& fleet.speed;
  const auto transfer = [&]<class Field>(const char* /*name*/, Field& field) {
    if constexpr (std::is_same_v<Field, std::optional<double>>) {
      double value = field.value_or(-1);
      archive& value;
      if (Archive::is_loading::value && value >= 0) {
        field = value;
      }
    } else {
      archive& field;
    }
  };
  mtsp::for_each_fleet_limit(transfer, fleet);
  archive& fleet.pins;
  if (!fleet.capacities.empty()) {
    archive& instance.demand;
  }
}

template <class Archive>
void serialize(Archive& archive, mtsp::Route& route, unsigned /*version*/) {
  archive& route.length& route.nodes& route.departure& route.arrivals& route.waits;
}

template <class Archive>
void serialize(Archive& archive, mtsp::RunState& state, unsigned /*version*/) {
  std::string text = Archive::is_saving::value ? mtsp::save_run_state(state) : "";
  archive& text;
  if (Archive::is_loading::value) {
    state = mtsp::load_run_state(text);
  }
  archive& state.result.routes;
  std::size_t unserved = state.result.unserved.size();
  archive& unserved;
  state.result.unserved.resize(unserved);
  for (mtsp::UnservedStop& stop : state.result.unserved) {
    archive& stop.node& stop.reason;
  }
}

}  // namespace boost::serialization

namespace mtsp {

constexpr unsigned archive_flags = boost::archive::no_header | boost::archive::no_codecvt;

/// These follow the rest of an instance, where the pickles of version 0.1.0 end.
template <class Archive>
void transfer_rules(Archive& archive, auto& instance) {
  for_each_fleet_rule([&](const char* /*name*/, auto& field) { archive& field; }, instance.fleet);
  archive& instance.windows& instance.deliver_to& instance.skills& instance.priority;
  archive& instance.clock_times& instance.units.time;
}

template <class T>
std::string pack(const T& value) {
  std::ostringstream stream;
  boost::archive::binary_oarchive archive(stream, archive_flags);
  archive << value;
  if constexpr (std::is_same_v<T, Instance>) {
    transfer_rules(archive, value);
  }
  return std::move(stream).str();
}

template <class T>
T unpack(std::string message) {
  std::istringstream stream(std::move(message));
  T value;
  boost::archive::binary_iarchive archive(stream, archive_flags);
  archive >> value;
  if constexpr (std::is_same_v<T, Instance>) {
    if (stream.rdbuf()->in_avail() > 0) {
      transfer_rules(archive, value);
    }
  }
  return value;
}

template std::string pack(const Instance&);
template std::string pack(const RunState&);
template std::string pack(const CompressedSnapshot&);
template std::string pack(const ReferenceTour&);
template std::string pack(const std::vector<Solution>&);
template Instance unpack(std::string);
template RunState unpack(std::string);
template CompressedSnapshot unpack(std::string);
template ReferenceTour unpack(std::string);
template std::vector<Solution> unpack(std::string);

}  // namespace mtsp
