// The flags of a field in any order, and pads of any width.
#include "table.h"

void main()
{
    cross(#'sprintf, ({ "%:-5s|", "%.-3s|", "%.|:6s|", "%::4s|", "%:.3s|", "%8'.'0s|", "%=#5s|", "%:s|", "%-.s|",
        "%05'x's|", "%0-5s|", "%6'\x01's|", "%6'\e[1m's|", "%6'\n's|" }), ({ "ab", "abcdefg", "\na" }));
    cross(#'sprintf, ({ "%0+5d", "%+05d", "%005d", "%:05d", "%:-05d|", "%=#5d", "%5.03d", "%'x'05d", "%=#5O" }), ({ 7 }));
    cross(#'sprintf, ({ "%:-*s|", "%-:*s|", "%.:*s|", "%.-*s|", "%0*s|" }),
        ({ ({ 5, "ab" }), ({ 2, "wxyz" }), ({ -3, "a" }) }));
}
