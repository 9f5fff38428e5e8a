#pragma once

#include <cstddef>
#include <vector>

#include "mtsp/model/instance.hpp"

namespace mtsp {

/// By node: a position such that x and y tell directions and near nodes lie near each other. A
/// globe is projected about the centre of its points, in kilometres, so that neither the date line
/// nor a pole parts neighbours. A matrix is embedded by its distances. Empty where the instance's
/// own points serve.
std::vector<Point> project(const Instance& instance);

/// Unit vectors in the azimuthal equidistant projection about the centre of the first `centred`, in
/// kilometres. It bends little but near that centre's antipode.
std::vector<Point> project_sphere(std::vector<Point> points, std::size_t centred);

}  // namespace mtsp
