#pragma once

// The constants that steer the search over digits. They decide how much work is done, and when to give up.
// Which digits are shown is decided by the error alone.

#include <confinv/detail/scalar/units.hpp>

namespace confinv::detail::search_tuning {

// The first attempt.

/// The digits wanted when the settings name neither digits nor a precision.
inline constexpr int usual_digits = 12;
/// Past this many digits, a cheap attempt in double at `pilot_digits` first measures how many will cancel.
inline constexpr int pilot_from = 20;
inline constexpr Digits pilot_digits{10};
/// A mesh aims this far past the digits wanted, since an error must lie well below the last place shown.
inline constexpr Digits mesh_margin{0.7};
/// The errors of many corners add up, by about this power of their number.
inline constexpr double corner_power = 0.6;
inline constexpr double few_corners = 10;
/// The first mesh aims this far past them if the result's formula may magnify errors by an unknown factor.
inline constexpr Digits unknown_gain_margin{2};
/// On a strip the formulas magnify little, and the first mesh aims this far past the digits of the map that
/// are needed.
inline constexpr Digits strip_margin{1.5};
/// Crowding is only a guess before the first attempt, so no more of it than this is paid for.
inline constexpr Digits most_guessed_crowding{2};
/// Coarser meshes than this save little, and their difference says little about their error.
inline constexpr Digits least_mesh_digits{4};
/// Double is so much faster that it is tried first for fewer digits than `double_wanted_below`, on the finest
/// mesh that leaves it `arithmetic_margin`.
inline constexpr int double_wanted_below = 14;
inline constexpr Digits finest_in_double{14.7};
/// The panels that measure the error of the paper's mesh aim no higher than all the digits of double.
inline constexpr Digits reference_digits{16};

// The arithmetic.

/// It carries this much more than the mesh aims for, so that rounding stays below the mesh's error.
inline constexpr Digits arithmetic_margin{0.9};
/// On a strip it carries twice the digits of the length more, less this, as the aim is itself past the need.
inline constexpr Digits strip_rounding_relief{0.7};
/// If rounding fell short, the next arithmetic makes that up and this much more, as a finer mesh rounds more.
inline constexpr Digits rounding_margin{0.8};
/// A mesh can usefully aim for all but this much of a pinned arithmetic.
inline constexpr Digits pinned_margin{0.5};
/// MPFR gets these digits more than it needs: they cost little, and may save an attempt.
inline constexpr Digits mpfr_margin{3};

// Reading a result.

/// An error within this of the rounding is one that no finer mesh can lower.
inline constexpr Digits rounding_floor{1};
/// Two sizes closer than a factor of two are not told apart.
inline constexpr Digits factor_of_two{0.3};
/// An error this far above the rounding, the sum of the last two, is blamed on the mesh.
inline constexpr Digits clear_of_rounding{1.3};
/// An error this far above that of the panels belongs to the paper's mesh, which is not to be refined.
inline constexpr Digits clear_of_panels{0.5};
/// With this many digits left after cancellation, the arithmetic is not why a result has none.
inline constexpr Digits enough_left{3};
/// Messages say that crowding cancels all digits if fewer than `little_left` remain, and do not mention a
/// loss below `notable_loss`.
inline constexpr Digits little_left{2};
inline constexpr Digits notable_loss{2.5};

// Further attempts.

/// A bound on the time of a search that neither succeeds nor stalls.
inline constexpr int most_attempts = 12;
/// The next mesh makes up what was missing and this much more, so as not to fall just short again.
inline constexpr Digits retry_margin{0.6};
/// An attempt that gains no more than this share of a digit for each digit of the mesh has stalled. The
/// search ends after `most_stalls` in a row.
inline constexpr double least_rate = 0.2;
inline constexpr int most_stalls = 3;
/// A result with no digit does not tell what it needs, so the mesh grows by this factor at least, which keeps
/// the attempts few. It also covers the guess of crowding, with a share and some digits to spare.
inline constexpr double blind_growth = 1.5;
inline constexpr double crowding_allowance = 1.02;
inline constexpr Digits blind_margin{3};
/// A map's point that has no digit is given up this far past twice the digits wanted and guessed to cancel. A
/// derivative at the image of a corner may not exist, and is given up sooner, past the digits wanted.
inline constexpr Digits map_patience{60};
inline constexpr Digits corner_patience{12};
/// Past the digits of a pinned arithmetic a mesh is rarely what helps, so it grows by `pinned_growth` at
/// most, and only until it aims for `pinned_reach` times those digits.
inline constexpr double pinned_growth = 2;
inline constexpr double pinned_reach = 1.5;

// After a refusal, when the result is only a consolation and must come quickly.

/// Each try aims for this share of the digits of the last, from `most_fallback_digits` down.
inline constexpr double fallback_share = 0.7;
inline constexpr Digits most_fallback_digits{50};
/// A try must aim past the first of these to give a digit, and past the second to improve on a pilot.
inline constexpr Digits least_fallback_digits{2};
inline constexpr Digits clear_of_pilot = pilot_digits + Digits{5};
/// The limit on its work is divided by this, which turns hours into a minute or so.
inline constexpr double fallback_thrift = 300;

}  // namespace confinv::detail::search_tuning
