// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_NAMES_H
#define CFLOW_DETAIL_NAMES_H

#include "text.h"

#include "ns3/cflow-error.h"
#include "ns3/cflow-scenario.h"

namespace ns3::cflow::detail
{

/// How users spell an enumeration's values, in the order declared.
using Names = std::vector<std::string_view>;

const Names& NamesOf(LinkModel);
const Names& NamesOf(BroadcastChannel::Type);
const Names& NamesOf(Strategy);
const Names& NamesOf(Fairness);
const Names& NamesOf(Solver);
const Names& NamesOf(Codes);
const Names& NamesOf(FiniteField);
const Names& NamesOf(Replan);
const Names& NamesOf(Transport);
const Names& NamesOf(QueueDiscipline);
const Names& NamesOf(Event::Type);

/// The position of `text` in `names`. Throws an Error that names `key` and lists the choices.
size_t FindName(std::string_view key, std::string_view text, const Names& names);

template <typename Enum>
std::string
NameOf(Enum value)
{
    return std::string(NamesOf(value)[static_cast<size_t>(value)]);
}

template <typename Enum>
Enum
ParseName(std::string_view key, std::string_view text)
{
    return static_cast<Enum>(FindName(key, text, NamesOf(Enum{})));
}

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_NAMES_H
