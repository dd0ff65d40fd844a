// SPDX-License-Identifier: GPL-2.0-or-later

#include "linear-program.h"

#include "multipliers.h"

#include "ns3/cflow-error.h"

#include <glpk.h>

#include <algorithm>
#include <cfloat>
#include <climits>
#include <cmath>
#include <csetjmp>
#include <locale>
#include <sstream>

namespace ns3::cflow::detail
{
namespace
{

/// GLPK keeps one environment for each thread.
struct Environment
{
    unsigned epoch = 0;
    unsigned programs = 0;
    bool ours = false; ///< Otherwise the user's program had started GLPK, and still needs it.
    std::jmp_buf escape{};
};

thread_local Environment g_environment;

/// A scaled coefficient below this cannot move a row by its tolerance, and makes a bad pivot.
constexpr double NEGLIGIBLE = 1e-11;

} // namespace

template <typename Calls>
void
LinearProgram::Guard(Calls calls)
{
    // GLPK cannot say which hooks it has, so a program that uses it too keeps its own. They then
    // decide what a fault does.
    if (!g_environment.ours)
    {
        const int talks = glp_term_out(GLP_OFF);
        calls();
        glp_term_out(talks);
        return;
    }
    // Without a hook that jumps away, GLPK aborts. Its manual then asks for glp_free_env().
    if (setjmp(g_environment.escape) != 0)
    {
        glp_free_env();
        ++g_environment.epoch;
        throw Error("GLPK failed: the LP is too large for memory, or numerically unsound.");
    }
    glp_term_hook([](void*, const char*) { return 1; }, nullptr);
    glp_error_hook([](void*) { std::longjmp(g_environment.escape, 1); }, nullptr);
    calls();
    glp_error_hook(nullptr, nullptr);
    glp_term_hook(nullptr, nullptr);
}

LinearProgram::LinearProgram()
    : m_epoch(g_environment.epoch)
{
    if (glp_init_env() == 0)
    {
        g_environment.ours = true;
    }
    Guard([&] {
        m_glpk = glp_create_prob();
        glp_set_obj_dir(m_glpk, GLP_MAX);
    });
    ++g_environment.programs;
}

LinearProgram::~LinearProgram()
{
    if (m_epoch == g_environment.epoch)
    {
        glp_delete_prob(m_glpk);
    }
    if (--g_environment.programs == 0 && g_environment.ours)
    {
        glp_free_env();
        g_environment.ours = false;
    }
}

int
LinearProgram::Pack(Terms terms, const std::vector<double>& sizes, double size, bool isRow)
{
    std::sort(terms.begin(), terms.end(), [](Term a, Term b) { return a.index < b.index; });
    m_indices.assign(1, 0);
    m_factors.assign(1, 0);
    for (auto term = terms.begin(); term != terms.end();)
    {
        const int index = term->index;
        double factor = 0;
        for (; term != terms.end() && term->index == index; ++term)
        {
            factor += term->factor;
        }
        factor *= isRow ? sizes.at(index) / size : size / sizes.at(index);
        if (!std::isfinite(factor))
        {
            throw Error("the capacities, weights or shares span too wide a range for the LP.");
        }
        if (std::abs(factor) > NEGLIGIBLE)
        {
            m_indices.push_back(index);
            m_factors.push_back(factor);
        }
    }
    return m_indices.size() - 1;
}

int
LinearProgram::AddColumn(double size, const Terms& rows, const std::string& name)
{
    const int count = Pack(rows, m_rowSizes, size, false);
    const int column = m_columnSizes.size();
    m_columnSizes.push_back(size);
    m_solution.values.push_back(0);
    Guard([&] {
        glp_add_cols(m_glpk, 1);
        glp_set_col_name(m_glpk, column, name.c_str());
        glp_set_col_bnds(m_glpk, column, GLP_LO, 0, 0);
        glp_set_mat_col(m_glpk, column, count, m_indices.data(), m_factors.data());
    });
    return column;
}

int
LinearProgram::AddRow(double size,
                      const Terms& columns,
                      Sense sense,
                      double limit,
                      const std::string& name)
{
    const int count = Pack(columns, m_columnSizes, size, true);
    const int row = m_rowSizes.size();
    const int type = sense == Sense::EQUAL ? GLP_FX : GLP_UP;
    m_rowSizes.push_back(size);
    m_solution.activities.push_back(0);
    m_solution.duals.push_back(0);
    m_preferDual |= m_solved && count > 0;
    Guard([&] {
        glp_add_rows(m_glpk, 1);
        glp_set_row_name(m_glpk, row, name.c_str());
        glp_set_row_bnds(m_glpk, row, type, limit / size, limit / size);
        glp_set_mat_row(m_glpk, row, count, m_indices.data(), m_factors.data());
    });
    return row;
}

void
LinearProgram::ClearRow(int row)
{
    Guard([&] { glp_set_mat_row(m_glpk, row, 0, nullptr, nullptr); });
}

void
LinearProgram::SetBounds(int column, double least, double most)
{
    const double size = m_columnSizes.at(column);
    m_resting.erase(column);
    const int type = std::isinf(most) ? GLP_LO : least < most ? GLP_DB : GLP_FX;
    Guard([&] { glp_set_col_bnds(m_glpk, column, type, least / size, most / size); });
}

void
LinearProgram::SetObjective(double size, const Terms& columns)
{
    m_objectiveSize = size;
    m_preferDual = m_preferDual && !m_solved; // the basis is no longer dual feasible
    for (size_t column = 1; column < m_columnSizes.size(); ++column)
    {
        glp_set_obj_coef(m_glpk, column, 0);
    }
    for (const auto& [column, gain] : columns)
    {
        SetGain(column, gain);
    }
}

void
LinearProgram::SetGain(int column, double gain)
{
    glp_set_obj_coef(m_glpk, column, gain * m_columnSizes.at(column) / m_objectiveSize);
}

void
LinearProgram::Rest()
{
    for (size_t column = 1; column < m_columnSizes.size(); ++column)
    {
        if (m_solution.values[column] == 0 && glp_get_col_stat(m_glpk, column) == GLP_NL &&
            glp_get_col_type(m_glpk, column) == GLP_LO && glp_get_col_lb(m_glpk, column) == 0)
        {
            glp_set_col_bnds(m_glpk, column, GLP_FX, 0, 0);
            m_resting.insert(column);
        }
    }
}

bool
LinearProgram::Solve(double seconds)
{
    const double start = glp_time();
    const auto left = [&] { return seconds - glp_difftime(glp_time(), start); };
    while (true)
    {
        const bool solved = RunSimplex(left());
        std::vector<int> needed;
        std::copy_if(m_resting.begin(),
                     m_resting.end(),
                     std::back_inserter(needed),
                     [&](int column) {
                         return solved ? glp_get_col_dual(m_glpk, column) > GAIN_TOLERANCE
                                       : left() > 0;
                     });
        if (needed.empty())
        {
            return solved;
        }
        for (const int column : needed)
        {
            SetBounds(column, 0, std::numeric_limits<double>::infinity());
        }
    }
}

bool
LinearProgram::RunSimplex(double seconds)
{
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.meth = m_preferDual ? GLP_DUALP : GLP_PRIMAL;
    settings.r_test = m_preferDual ? GLP_RT_FLIP : GLP_RT_HAR;
    settings.tol_bnd = TOLERANCE;
    settings.tol_dj = GAIN_TOLERANCE;
    // Far more than any solve needs, so that cycling ends.
    settings.it_lim = std::min<size_t>(1e9, 1000 + 20 * (m_rowSizes.size() + m_columnSizes.size()));
    settings.tm_lim = std::clamp(1000 * seconds + 2, 1.0, 1.0 * INT_MAX); // in whole ms, not early
    m_preferDual = false;

    const auto run = [&] {
        const int fault = glp_simplex(m_glpk, &settings);
        m_solved = fault == 0 && glp_get_status(m_glpk) == GLP_OPT;
        return m_solved || fault == GLP_ETMLIM;
    };
    Guard([&] {
        for (const int method : {GLP_PRIMAL, GLP_DUALP})
        {
            if (run())
            {
                return;
            }
            glp_std_basis(m_glpk);
            settings.meth = method;
        }
        run();
    });
    const bool feasible = glp_get_prim_stat(m_glpk) == GLP_FEAS;
    for (size_t column = 1; feasible && column < m_columnSizes.size(); ++column)
    {
        m_solution.values[column] = glp_get_col_prim(m_glpk, column);
    }
    for (size_t row = 1; feasible && row < m_rowSizes.size(); ++row)
    {
        m_solution.activities[row] = glp_get_row_prim(m_glpk, row);
        m_solution.duals[row] = glp_get_row_dual(m_glpk, row);
    }
    return m_solved;
}

SparseProgram
LinearProgram::Copy()
{
    SparseProgram program;
    program.limits.resize(m_rowSizes.size());
    program.columns.resize(m_columnSizes.size());
    for (size_t row = 1; row < m_rowSizes.size(); ++row)
    {
        program.limits[row] = glp_get_row_ub(m_glpk, row);
    }
    m_indices.resize(m_rowSizes.size());
    m_factors.resize(m_rowSizes.size());
    for (size_t column = 1; column < m_columnSizes.size(); ++column)
    {
        const int count = glp_get_mat_col(m_glpk, column, m_indices.data(), m_factors.data());
        const size_t first = program.terms.size();
        for (int i = 1; i <= count; ++i)
        {
            program.terms.push_back({m_indices[i], m_factors[i]});
        }
        program.columns[column] = {glp_get_obj_coef(m_glpk, column),
                                   glp_get_col_lb(m_glpk, column),
                                   m_resting.count(column) > 0 ? DBL_MAX
                                                               : glp_get_col_ub(m_glpk, column),
                                   first,
                                   program.terms.size()};
    }
    return program;
}

bool
LinearProgram::Approach(size_t tries, double seconds)
{
    const double start = glp_time();
    const SparseProgram program = Copy();
    for (size_t tried = 0; tried < tries && glp_difftime(glp_time(), start) < seconds; ++tried)
    {
        ApproachOptimum(program, m_solution);
        if (IsOptimum(program, m_solution))
        {
            return true;
        }
    }
    return false;
}

bool
LinearProgram::Trim()
{
    return TrimToRows(Copy(), m_solution);
}

const LinearProgram::Solution&
LinearProgram::GetSolution() const
{
    return m_solution;
}

void
LinearProgram::SetSolution(Solution solution)
{
    m_solution = std::move(solution);
    m_solution.values.resize(m_columnSizes.size());
    m_solution.activities.resize(m_rowSizes.size());
    m_solution.duals.resize(m_rowSizes.size());
}

double
LinearProgram::GetValue(int column) const
{
    return std::max(0.0, m_solution.values.at(column)) * m_columnSizes[column];
}

double
LinearProgram::GetActivity(int row) const
{
    return m_solution.activities.at(row) * m_rowSizes[row];
}

double
LinearProgram::GetDual(int row) const
{
    return m_solution.duals.at(row) * m_objectiveSize / m_rowSizes[row];
}

double
LinearProgram::GetPrice(int row) const
{
    return std::max(0.0, GetDual(row));
}

double
LinearProgram::GetObjectiveSize() const
{
    return m_objectiveSize;
}

void
LinearProgram::Write(std::ostream& out, double unit, double worth) const
{
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(14);
    int written = 0;
    const auto writeTerm = [&](int column, double scaled, double size) {
        const double factor = scaled * size / m_columnSizes[column];
        text << (++written % 6 == 0 ? "\n  " : "") << (factor < 0 ? " - " : " + ");
        if (std::abs(std::abs(factor) - 1) > 1e-14)
        {
            text << std::abs(factor) << ' ';
        }
        text << glp_get_col_name(m_glpk, column);
    };
    text << (worth > 0 ? "Maximize\n rate:" : "Minimize\n cost:");
    for (size_t column = 1; column < m_columnSizes.size(); ++column)
    {
        if (const double gain = glp_get_obj_coef(m_glpk, column);
            gain != 0 || (column == 1 && worth < 0)) // which may have no other term
        {
            writeTerm(column, gain, m_objectiveSize * unit * worth);
        }
    }
    text << "\nSubject To\n";
    std::vector<int> columns(m_columnSizes.size());
    std::vector<double> factors(m_columnSizes.size());
    for (size_t row = 1; row < m_rowSizes.size(); ++row)
    {
        const int count = glp_get_mat_row(m_glpk, row, columns.data(), factors.data());
        if (count == 0)
        {
            continue;
        }
        text << ' ' << glp_get_row_name(m_glpk, row) << ':';
        written = 0;
        for (int i = count; i > 0; --i)
        {
            writeTerm(columns[i], factors[i], m_rowSizes[row]);
        }
        text << (glp_get_row_type(m_glpk, row) == GLP_FX ? " = " : " <= ")
             << glp_get_row_ub(m_glpk, row) * m_rowSizes[row] / unit << '\n';
    }
    for (size_t column = 1, bounded = 0; column < m_columnSizes.size(); ++column)
    {
        if (const double least = glp_get_col_lb(m_glpk, column); least > 0)
        {
            text << (bounded++ == 0 ? "Bounds\n " : " ") << glp_get_col_name(m_glpk, column)
                 << " >= " << least * m_columnSizes[column] / unit << '\n';
        }
    }
    out << text.str() << "End\n";
}

} // namespace ns3::cflow::detail
