#pragma once

namespace mtsp {

/// The library's version, as "major.minor.patch".
const char* version();

}  // namespace mtsp
