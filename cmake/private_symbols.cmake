# Run as a script on a finished static library, with ARCHIVE, SUFFIX, NM and OBJCOPY set.
#
# The linker keeps one copy of each inline function and template for the whole program. A caller who also uses
# Eigen, QD, Boost or the standard library, with other flags, would so replace our copies with code that aligns
# memory or rounds differently. This gives our copies names of their own.

execute_process(COMMAND ${NM} --defined-only --portability ${ARCHIVE}
  OUTPUT_FILE ${ARCHIVE}.symbols ERROR_QUIET COMMAND_ERROR_IS_FATAL ANY)
# Inline functions; the groups that hold constructors and destructors; tables of virtual functions; and Eigen's
# settings. Other data stays shared, since type identities and MPFR's default precision must be.
file(STRINGS ${ARCHIVE}.symbols symbols REGEX "^(_Z[^ ]* [Wn]|_ZTV[^ ]* V|_Z(Z|GVZ)N5Eigen[^ ]* [uV]) ")
# Templates that the library instantiates for the caller.
list(FILTER symbols EXCLUDE REGEX "^_ZN7confinv6detail(9plan_sums|11solve_by_lu|10map_solver|12strip_solver)I")
list(FILTER symbols EXCLUDE REGEX
  "^_ZN7confinv(16elliptic_modulus|6ellipk|2mu|10mu_inverse|12crowding_gap|6theta2|14theta2_inverse)I")
list(TRANSFORM symbols REPLACE " .*" "")
list(REMOVE_DUPLICATES symbols)
list(TRANSFORM symbols REPLACE "(.+)" "\\1 \\1.${SUFFIX}")
list(JOIN symbols "\n" renames)
file(WRITE ${ARCHIVE}.symbols "${renames}\n")
execute_process(COMMAND ${OBJCOPY} --redefine-syms=${ARCHIVE}.symbols ${ARCHIVE} COMMAND_ERROR_IS_FATAL ANY)
file(REMOVE ${ARCHIVE}.symbols)
