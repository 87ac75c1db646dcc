use lpc_runtime::lpc;

fn main() {
    let _ = lpc!(<apl> 1);
}
