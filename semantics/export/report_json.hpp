// The checker's reports and the machines' distributions, as JSON documents.
#pragma once

#include "semantics/checker/campaign.hpp"
#include "semantics/machines/distribution.hpp"

namespace cohdiff {

std::string to_json(const Comparison& comparison);
std::string to_json(const RunDistribution& distribution);
std::string to_json(const CheckReport& report);
std::string to_json(const CampaignReport& report);

}  // namespace cohdiff
