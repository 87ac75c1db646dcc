//! Password hashes.

use crypt3_rs::crypt::{apr1, md5, sha256, sha512, unix};

use super::call::Call;
use crate::world::host;
use crate::{Result, Str, Value};

const SALT_ALPHABET: &[u8] = b"./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const APACHE_PREFIX: &str = "$apr1$";
const DES_SALT: usize = 2;
const APACHE_SALT: usize = 8;

pub fn crypt(args: &[Value]) -> Result<Str> {
    let call = Call::new("crypt", args);
    hashed(&call, &salt(&call, DES_SALT)?)
}

pub fn md5_crypt(args: &[Value]) -> Result<Str> {
    let call = Call::new("md5_crypt", args);
    let salt = salt(&call, APACHE_SALT)?;
    let salt = salt.strip_prefix(APACHE_PREFIX).unwrap_or(&salt);
    let salt: String =
        salt.chars().take_while(|&character| character != '$').take(APACHE_SALT).collect();
    hashed(&call, &format!("{APACHE_PREFIX}{salt}$"))
}

fn is_valid(salt: &str) -> bool {
    match salt.strip_prefix('$') {
        Some(setting) => {
            setting.bytes().all(|byte| SALT_ALPHABET.contains(&byte) || b"$=".contains(&byte))
        }
        None => {
            salt.is_ascii() && salt.bytes().take(DES_SALT).all(|byte| SALT_ALPHABET.contains(&byte))
        }
    }
}

/// The one given, or else a random one of `length` characters.
fn salt(call: &Call, length: usize) -> Result<String> {
    let random = || char::from(SALT_ALPHABET[host::random(SALT_ALPHABET.len() as u64) as usize]);
    match &call[1] {
        // The crate panics on some other characters.
        Value::String(salt) if !is_valid(salt) => Err(call.bad_value(1, "invalid salt")),
        Value::String(salt) if salt.len() >= DES_SALT => Ok(salt.to_string()),
        Value::String(_) | Value::Int(_) => {
            Ok(std::iter::repeat_with(random).take(length).collect())
        }
        _ => Err(call.bad_type(1, "number/string")),
    }
}

/// The start of `setting` names the method.
#[expect(deprecated, reason = "scripts must be able to check the hashes that they have stored")]
fn hashed(call: &Call, setting: &str) -> Result<Str> {
    let password = match &call[0] {
        Value::Bytes(bytes) => bytes,
        _ => call.string(0)?.as_bytes(),
    };
    let hash = match setting.strip_prefix('$').map(|rest| rest.split('$').next()) {
        None => unix::hash_with(&setting[..DES_SALT], password),
        Some(Some("1")) => md5::hash_with(setting, password),
        Some(Some("5")) => sha256::hash_with(setting, password),
        Some(Some("6")) => sha512::hash_with(setting, password),
        Some(Some("apr1")) => apr1::hash_with(setting, password),
        Some(_) => return Err(call.bad_value(1, "the salt names an unknown method")),
    };
    hash.map(|hash| hash.as_str().into()).map_err(|_| call.bad_value(1, "invalid salt"))
}
