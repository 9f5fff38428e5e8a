#pragma once

#include "model/option_namer.hpp"
#include "mtsp/model/instance.hpp"

// Each function throws InputError, which names the cause and spells options as `name` does.

namespace mtsp {

/// Instance::validate(): the nodes, and then all below.
void validate_instance(const Instance& instance, const OptionNamer& name);

/// That the fleet is well formed, and that its options go together.
void validate_fleet(const Instance& instance, const OptionNamer& name);

/// That the windows, shifts, pairs and priorities are well formed, given that the fleet is.
void validate_rules(const Instance& instance);

/// That no simple count or sum proves the limits of a well-formed fleet impossible.
void check_limits_can_be_met(const Instance& instance, const OptionNamer& name);

/// That each city or pair could be served if it were the only one, unless it may be left out.
void check_rules_can_be_met(const Instance& instance, const OptionNamer& name);

}  // namespace mtsp
