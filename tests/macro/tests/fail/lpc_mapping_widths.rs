use lpc_runtime::lpc;

fn main() {
    let _ = lpc!(([ 1: 2, 3: 4; 5 ]));
}
