// SPDX-License-Identifier: GPL-2.0-or-later

#include "xml.h"

#include "model/network/text.h"
#include "scanning.h"

#include "ns3/cflow-error.h"

#include <expat.h>

#include <cstdlib>
#include <exception>
#include <memory>

namespace ns3::cflow::detail
{
namespace
{

/// What expat may still allocate. It reuses its buffers, so only huge tags and endless new names
/// use this up.
thread_local size_t g_xmlBudget = 0;

void*
Reallocate(void* block, size_t size)
{
    if (size > g_xmlBudget)
    {
        return nullptr;
    }
    g_xmlBudget -= size;
    return std::realloc(block, size);
}

/// What expat's callbacks work on. No exception may pass through its C code.
struct XmlContext
{
    XML_Parser parser;
    uint32_t skippedLines;
    uint32_t& line;
    XmlHandler& handler;
    std::exception_ptr fault{};

    template <typename Work>
    static void Run(void* data, Work work)
    {
        auto& self = *static_cast<XmlContext*>(data);
        if (self.fault)
        {
            return;
        }
        try
        {
            work(self);
        }
        catch (...)
        {
            self.fault = std::current_exception();
            XML_StopParser(self.parser, XML_FALSE);
        }
    }

    void UpdateLine()
    {
        line = skippedLines + XML_GetCurrentLineNumber(parser);
    }
};

void
SetHandlers(XML_Parser parser)
{
    XML_SetStartElementHandler(parser, [](void* data, const char* name, const char** attributes) {
        XmlContext::Run(data, [&](XmlContext& self) {
            self.UpdateLine();
            self.handler.Start(name, attributes);
        });
    });
    XML_SetEndElementHandler(parser, [](void* data, const char*) {
        XmlContext::Run(data, [](XmlContext& self) { self.handler.End(); });
    });
    XML_SetCharacterDataHandler(parser, [](void* data, const char* text, int size) {
        XmlContext::Run(data, [&](XmlContext& self) {
            self.handler.AddText({text, size_t(size)});
        });
    });
    // Without an internal subset there are no entities to expand, and expat never opens a file.
    XML_SetStartDoctypeDeclHandler(
        parser,
        [](void* data, const char* root, const char*, const char*, int hasSubset) {
            XmlContext::Run(data, [&](XmlContext& self) {
                self.UpdateLine();
                if (hasSubset != 0 || Lower(root) == "html")
                {
                    throw Error(hasSubset != 0
                                    ? "a DOCTYPE may not declare entities or anything else."
                                    : "this is a web page. Download the raw file.");
                }
            });
        });
    XML_SetSkippedEntityHandler(parser, [](void* data, const char* name, int) {
        XmlContext::Run(data, [&](XmlContext&) {
            throw Error("the entity " + Quote(name) + " is not defined.");
        });
    });
}

} // namespace

std::string_view
FindAttribute(const char** attributes, std::string_view name)
{
    for (; *attributes != nullptr; attributes += 2)
    {
        if (attributes[0] == name)
        {
            return attributes[1];
        }
    }
    return "";
}

void
ParseXml(std::string_view text, XmlHandler& handler, uint32_t& line)
{
    constexpr size_t BLOCK = 4 << 20; // expat copies what it is given
    g_xmlBudget = 128 << 20;
    const XML_Memory_Handling_Suite memory{[](size_t size) { return Reallocate(nullptr, size); },
                                           Reallocate,
                                           std::free};
    const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(
        XML_ParserCreate_MM("UTF-8", &memory, nullptr),
        XML_ParserFree);
    if (!parser)
    {
        throw std::bad_alloc();
    }
    Cursor cursor{text};
    cursor.SkipSpace();
    XmlContext context{parser.get(), cursor.line - 1, line, handler};
    XML_SetUserData(parser.get(), &context);
    SetHandlers(parser.get());
    for (text = cursor.rest; !text.empty();)
    {
        const auto block = text.substr(0, BLOCK);
        text.remove_prefix(block.size());
        if (XML_Parse(parser.get(), block.data(), block.size(), text.empty()) == XML_STATUS_OK)
        {
            continue;
        }
        if (context.fault)
        {
            std::rethrow_exception(context.fault);
        }
        context.UpdateLine();
        const auto code = XML_GetErrorCode(parser.get());
        if (code == XML_ERROR_NO_MEMORY)
        {
            throw Error("the file is past the limit of 128 MiB for XML's tags and names.");
        }
        const bool cut = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
        throw Error(Text("bad XML: ", cut ? "the file is cut short" : XML_ErrorString(code), "."));
    }
}

} // namespace ns3::cflow::detail
