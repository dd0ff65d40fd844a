// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_XML_H
#define CFLOW_DETAIL_XML_H

#include <cstdint>
#include <string_view>

namespace ns3::cflow::detail
{

/// Takes a document piece by piece, and may throw.
class XmlHandler
{
  public:
    virtual ~XmlHandler() = default;
    /// `attributes` holds names and values in turn, then null.
    virtual void Start(std::string_view name, const char** attributes) = 0;
    virtual void AddText(std::string_view text) = 0;
    virtual void End() = 0;
};

/// The value of one of the attributes that XmlHandler::Start() is given, or an empty one.
std::string_view FindAttribute(const char** attributes, std::string_view name);

/// Parses UTF-8 with expat, in bounded memory and with no entities. Keeps `line` current.
void ParseXml(std::string_view text, XmlHandler& handler, uint32_t& line);

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_XML_H
