//! Calls the town's scripts from Rust: `cargo run -p town --example trip`.

use lpc_runtime::{Result, World};
use town::scripts::rules::{change, prices};

fn main() -> Result<()> {
    println!("{}", shopping_trip()?);
    Ok(())
}

fn shopping_trip() -> Result<String> {
    // A function that needs no object is a plain Rust function, in either dialect.
    let bill = prices::total(&prices::bargains(&[12, 80, 7, 45], 50)?)?;
    let coins = change::coins_for(100 - bill)?;

    // Objects live in a world.
    let world = World::new(town::scripts::PROGRAMS);
    let torch = world.clone_object("/items/torch", &[])?;
    torch.call("light", &[])?;
    let description = torch.call("describe", &[])?;
    let torch = description.as_str().unwrap_or("nothing");

    Ok(format!("You pay {bill}, get {coins:?} back, and hold {torch}."))
}

#[test]
fn the_trip_goes_through_both_dialects() -> Result<()> {
    assert_eq!(shopping_trip()?, "You pay 64, get [20, 10, 5, 1] back, and hold a torch (lit).");
    Ok(())
}
