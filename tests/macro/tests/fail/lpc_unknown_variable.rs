use lpc_runtime::lpc;

fn main() {
    let items = [1_i64];
    let _ = lpc!(items[0] + itmes[0]);
}
