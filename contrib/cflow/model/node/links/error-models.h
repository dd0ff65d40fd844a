// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_ERROR_MODELS_H
#define CFLOW_DETAIL_ERROR_MODELS_H

#include "ns3/error-model.h"

#include <optional>

// Between ns-3's error models and a share of packets lost.

namespace ns3::cflow::detail
{

/// What a model's parameters say.
struct Loss
{
    double share = 0;
    double burstLength = 1; ///< The longest.
};

/// The loss of frames of this size, or nothing if the model does not show it. `model` may be null.
std::optional<Loss> ReadLoss(const Ptr<ErrorModel>& model, double frameBytes);

Ptr<ErrorModel> MakeErrorModel(const Loss& loss);

/// A model that loses everything: a device cannot be taken down, but it can be cut off.
Ptr<ErrorModel> MakeCut();

/// Fixes up to two streams of a model that MakeErrorModel() made.
void AssignStreams(const Ptr<ErrorModel>& model, int64_t stream);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_ERROR_MODELS_H
