// The checker's reports, as JSON documents.
#pragma once

#include "semantics/checker/campaign.hpp"

namespace cohdiff {

std::string to_json(const CheckReport& report);
std::string to_json(const CampaignReport& report);

}  // namespace cohdiff
