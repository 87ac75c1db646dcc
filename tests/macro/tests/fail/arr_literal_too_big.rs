use lpc_runtime::lpc;

fn main() {
    let x = 1_u8;
    let _ = lpc!(<arr> u8 [x, 256]);
}
