use lpc_runtime::lpc;

lpc! {
    #include "nowhere.h"
    int one() { return 1; }
}

fn main() {}
