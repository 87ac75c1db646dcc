use lpc_runtime::lpc;

fn main() {
    let a = vec![1_i64, 2];
    let mut seen = 0_i64;
    let _ = lpc!(<arr> a where x => { seen += 1; x });
}
