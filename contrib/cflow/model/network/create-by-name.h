// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef CFLOW_DETAIL_CREATE_BY_NAME_H
#define CFLOW_DETAIL_CREATE_BY_NAME_H

#include "cflow-error.h"
#include "text.h"

#include "ns3/object-factory.h"

namespace ns3::cflow::detail
{

/// Makes an object of the class that an option names. Where ns-3 would abort, it throws.
template <typename Base>
Ptr<Base>
CreateByName(std::string_view option, const std::string& name)
{
    std::string known;
    for (uint32_t i = 0; i < TypeId::GetRegisteredN(); ++i)
    {
        const TypeId type = TypeId::GetRegistered(i);
        if (type.HasConstructor() &&
            (type == Base::GetTypeId() || type.IsChildOf(Base::GetTypeId())))
        {
            if (type.GetName() == name)
            {
                return ObjectFactory(name).Create<Base>();
            }
            known += (known.empty() ? "" : ", ") + type.GetName();
        }
    }
    throw Error(Text(option,
                     " cannot be ",
                     Quote(name),
                     ". It takes a registered class with a constructor: ",
                     known,
                     "."));
}

} // namespace ns3::cflow::detail

#endif // CFLOW_DETAIL_CREATE_BY_NAME_H
