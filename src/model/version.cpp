#include "mtsp/model/version.hpp"

namespace mtsp {

const char* version() { return MTSP_VERSION; }

}  // namespace mtsp
