#pragma once

#include "models/bridge.hpp"  // PointIndex was released under the name of this header
