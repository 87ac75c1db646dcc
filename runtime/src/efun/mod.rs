//! The efuns, for generated code.
//!
//! Each has its LPC name, takes its arguments as a slice, and checks their types itself. The
//! signatures are in the transpiler's `lpc/efuns/table.txt`.

mod arrays;
mod bits;
mod buffer;
mod call;
mod callback;
mod closures;
mod colour;
mod convert;
mod copy;
mod coroutines;
mod dialect;
pub mod direct;
mod escape;
mod higher_order;
mod layout;
mod limits;
mod mappings;
mod numbers;
mod objects;
mod output;
mod save;
mod sprintf;
mod sscanf;
mod strings;
mod structs;
mod table;
pub mod text;
mod time;
mod to_type;
mod type_names;
mod types;

pub use arrays::*;
pub use bits::*;
pub use closures::*;
pub use colour::*;
pub use convert::*;
pub use copy::*;
pub use coroutines::*;
pub use dialect::*;
pub use higher_order::*;
pub use mappings::*;
pub use numbers::*;
pub use objects::*;
pub use output::*;
pub use save::*;
pub use sprintf::*;
pub use sscanf::*;
pub use strings::*;
pub use structs::*;
pub use table::{Efun, all, find};
pub use time::*;
pub use to_type::*;
pub use type_names::*;
pub use types::*;

/// Exports the efuns that need a feature. Without the feature they raise an error that names it.
macro_rules! optional {
    ($feature:literal, $module:ident: $($name:ident -> $type:ident),*) => {
        #[cfg(feature = $feature)]
        pub use $module::*;
        $(
            #[cfg(not(feature = $feature))]
            pub fn $name(_: &[crate::Value]) -> crate::Result<crate::$type> {
                let message = concat!(stringify!($name), "() needs the feature `", $feature, "` of lpc-runtime.");
                Err(crate::Error::new(message))
            }
        )*
    };
}

#[cfg(feature = "crypt")]
mod crypt;
optional!("crypt", crypt: crypt -> Str, md5_crypt -> Str);

#[cfg(feature = "encodings")]
mod encodings;
optional!("encodings", encodings: to_bytes -> Value, to_text -> Str);

#[cfg(feature = "hashes")]
mod hashes;
optional!("hashes", hashes: hash -> Str, hmac -> Str, md5 -> Str, sha1 -> Str);

#[cfg(feature = "json")]
mod json;
optional!("json", json: json_parse -> Value, json_serialize -> Str);

#[cfg(feature = "regexp")]
mod regexp;
optional!("regexp", regexp: regexp -> Array, regexplode -> Array, regmatch -> Value, regreplace -> Str);
