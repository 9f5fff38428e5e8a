#pragma once

#include <string>

namespace mtsp {

/// A Boost.Serialization archive of an Instance, a RunState (without its history), a
/// CompressedSnapshot, a ReferenceTour, or a vector of Solutions (their genomes alone).
template <class T>
std::string pack(const T& value);

template <class T>
T unpack(std::string message);

}  // namespace mtsp
