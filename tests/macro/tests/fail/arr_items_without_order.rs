use lpc_runtime::lpc;

#[derive(Clone)]
struct Ticket;

fn main() {
    let a = [Ticket];
    let _ = lpc!(<arr> a by (p, q) => p > q);
}
