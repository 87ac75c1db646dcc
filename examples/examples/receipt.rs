//! Calls LPC functions from Rust: one written in place, and one from a file.

use lpc_runtime::{include_lpc, lpc, Result};

include_lpc!("scripts/coins.c");

lpc! {
    /// One line for each ware, and one for the total.
    string receipt(string *wares, int *prices) {
        string text = "";
        int total;
        for (int i = 0; i < sizeof(wares); i++) {
            text += sprintf("%-'.'12s%5d\n", wares[i], prices[i]);
            total += prices[i];
        }
        return text + sprintf("%17d\n", total);
    }
}

fn main() -> Result<()> {
    print!("{}", receipt(&["torch", "rope"], &[12, 130])?);
    println!("Your change: {}", coins(500 - 142)?);
    Ok(())
}

#[test]
fn the_functions_take_rusts_types() -> Result<()> {
    assert_eq!(receipt(&["rope"], &[130])?, "rope........  130\n              130\n");
    assert_eq!(coins(308)?, "3 gold, 8 copper");
    main()
}
