#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

#include "io/network/network.hpp"
#include "io/result/description.hpp"
#include "io/text/text.hpp"
#include "island/ranks/messages.hpp"
#include "mtsp/io/read_instance.hpp"
#include "mtsp/model/error.hpp"
#include "mtsp/model/version.hpp"
#include "options/arguments.hpp"
#include "python/bindings.hpp"

namespace mtsp::python {
namespace {

using Numbers = py::array_t<double, py::array::c_style | py::array::forcecast>;
using Columns = std::vector<std::pair<std::string, std::vector<std::string>>>;

std::vector<double> flatten(const Numbers& numbers) {
  return {numbers.data(), numbers.data() + numbers.size()};
}

Metric metric_named(const std::string& name) {
  const std::span of_points(metric_spellings.begin(), metric_spellings.end() - 1);
  const auto found = std::ranges::find(of_points, name);
  if (found == of_points.end()) {
    throw InputError(fmt::format("metric is {}, but must be one of {}", input::excerpt(name),
                                 fmt::join(of_points, ", ")));
  }
  return static_cast<Metric>(found - of_points.begin());
}

LoadedInstance from_points(const Numbers& numbers, const std::string& metric) {
  const auto rows = numbers.unchecked<2>();
  LoadedInstance loaded;
  loaded.instance.metric = metric_named(metric);
  loaded.instance.points.reserve(rows.shape(0));
  for (py::ssize_t row = 0; row < rows.shape(0); ++row) {
    loaded.instance.points.push_back(
        {rows(row, 0), rows(row, 1), rows.shape(1) > 2 ? rows(row, 2) : 0});
  }
  return loaded;
}

LoadedInstance from_matrix(const Numbers& numbers) {
  LoadedInstance loaded;
  loaded.instance.metric = Metric::matrix;
  loaded.instance.matrix = flatten(numbers);
  return loaded;
}

/// A copy in the given shape; None if there are no values.
py::object shaped(const std::vector<double>& values, const std::vector<py::ssize_t>& shape) {
  return values.empty() ? py::object(py::none()) : Numbers(shape, values.data());
}

/// The members that pack() leaves out, since no rank but the first needs them.
auto details_of(auto& loaded) {
  auto& instance = loaded.instance;
  return std::tie(instance.demand, instance.units.distance, instance.units.time,
                  instance.points_in_degrees, loaded.salesmen, loaded.marked_depots,
                  loaded.states_ids, loaded.capacities);
}

template <class... Members>
void assign_details(std::tuple<Members&...> members, const py::handle& values) {
  members = values.cast<std::tuple<Members...>>();
}

using NetworkState = std::tuple<std::vector<std::string>, std::vector<std::tuple<int, int, double>>,
                                std::vector<int>>;

std::optional<NetworkState> state_of(const Network* network) {
  if (network == nullptr) {
    return std::nullopt;
  }
  NetworkState state{network->junctions, {}, network->stops};
  for (const auto& [from, to, length] : network->links) {
    std::get<1>(state).emplace_back(from, to, length);
  }
  return state;
}

std::shared_ptr<Network> network_of(const NetworkState& state) {
  Network network{std::get<0>(state), {}, std::get<2>(state)};
  for (const auto& [from, to, length] : std::get<1>(state)) {
    network.links.push_back({from, to, length});
  }
  return std::make_shared<Network>(std::move(network));
}

py::tuple pickle_instance(const LoadedInstance& loaded) {
  Columns columns;
  for (const TextColumn& column : loaded.instance.columns) {
    columns.emplace_back(column.name, column.cells);
  }
  return py::make_tuple(version(), py::bytes(pack(loaded.instance)), columns, details_of(loaded),
                        loaded.instance.units.load, state_of(loaded.instance.network.get()),
                        loaded.windows_have_unit);
}

LoadedInstance unpickle_instance(const py::tuple& state) {
  // Version 0.1.0 packs an instance as this one does.
  if (const auto writer = state[0].cast<std::string>(); writer != version() && writer != "0.1.0") {
    throw InputError(
        fmt::format("version {} pickled this instance, and only it can load it", writer));
  }
  LoadedInstance loaded{unpack<Instance>(state[1].cast<std::string>())};
  for (auto& [name, cells] : state[2].cast<Columns>()) {
    loaded.instance.columns.push_back({name, std::move(cells)});
  }
  assign_details(details_of(loaded), state[3]);
  if (state.size() > 4) {
    loaded.instance.units.load = state[4].cast<std::string>();
    loaded.instance.network =
        state[5].is_none() ? nullptr : network_of(state[5].cast<NetworkState>());
    loaded.windows_have_unit = state[6].cast<bool>();
  }
  return loaded;
}

}  // namespace

void bind_instance(py::module_& module) {
  using Self = LoadedInstance;
  py::class_<Self, std::shared_ptr<Self>> type(module, "Instance");
  const auto per_node = [&](const char* name, std::vector<double> Instance::*member) {
    type.def_property(
        name,
        [member](const Self& self) {
          return shaped(self.instance.*member, {std::ssize(self.instance.*member)});
        },
        [member](Self& self, const Numbers& values) { self.instance.*member = flatten(values); });
  };
  per_node("service", &Instance::service);
  per_node("demand", &Instance::demand);
  per_node("priority", &Instance::priority);
  type.def_property(
      "windows",
      [](const Self& self) {
        std::vector<double> ends;
        for (const Window& window : self.instance.windows) {
          ends.insert(ends.end(), {window.opens, window.closes});
        }
        return shaped(ends, {std::ssize(self.instance.windows), 2});
      },
      [](Self& self, const Numbers& ends) {
        self.instance.windows.clear();
        for (py::ssize_t row = 0; row < ends.shape(0); ++row) {
          self.instance.windows.push_back({ends.at(row, 0), ends.at(row, 1)});
        }
      });
  const auto listed = [&]<class List>(const char* name, List Instance::*member) {
    type.def_property(
        name, [member](const Self& self) { return self.instance.*member; },
        [member](Self& self, List values) { self.instance.*member = std::move(values); });
  };
  listed("deliver_to", &Instance::deliver_to);
  listed("skills", &Instance::skills);
  type.def_static("from_points", from_points)
      .def_static("from_matrix", from_matrix)
      .def("add_roads",
           [](Self& self, std::shared_ptr<Self> roads) {
             Arguments caller;
             caller.spelling = Spelling::keywords;
             add_roads(self,
                       {.matrix = "matrix", .roads = std::move(roads), .spell = caller.speller()});
             self.accounts.clear();
           })
      .def_readwrite("salesmen", &Self::salesmen)
      .def_property(
          "name", [](const Self& self) { return to_text(self.instance.name); },
          [](Self& self, std::string name) { self.instance.name = std::move(name); })
      .def_property(
          "ids", [](const Self& self) { return self.instance.ids; },
          [](Self& self, std::vector<std::string> ids) {
            self.instance.ids = std::move(ids);
            self.states_ids = true;
          })
      .def_property_readonly("size", [](const Self& self) { return self.instance.size(); })
      .def_property_readonly("metric",
                             [](const Self& self) { return spelling_of(self.instance.metric); })
      .def_property_readonly("points",
                             [](const Self& self) { return to_array(self.instance.points); })
      .def_property_readonly("matrix",
                             [](const Self& self) {
                               const int side = self.instance.size();
                               return shaped(self.instance.matrix, {side, side});
                             })
      .def("distance",
           [](const Self& self, int from, int to) { return self.instance.distance(from, to); })
      .def(py::pickle(&pickle_instance, &unpickle_instance));
}

}  // namespace mtsp::python
