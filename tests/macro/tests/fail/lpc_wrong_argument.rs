use lpc_runtime::lpc;

struct Ticket;

fn main() {
    let punch = |_: Ticket| 1;
    let _ = lpc!(punch("x"));
}
