//! Message digests.

use hmac::digest::Digest;
use hmac::digest::core_api::BlockSizeUser;
use hmac::{Mac, SimpleHmac};

use super::call::Call;
use crate::{Result, Str, Value};

const SHA1: i64 = 1;
const MD5: i64 = 6;

/// A hash function, plain and with a key.
struct Method {
    digest: fn(&[u8]) -> Vec<u8>,
    authenticate: fn(&[u8], &[u8]) -> Vec<u8>,
}

impl Method {
    /// By its `TLS_HASH_` constant.
    fn numbered(call: &Call, number: i64) -> Result<Self> {
        Ok(match number {
            SHA1 => Self::of::<sha1::Sha1>(),
            2 => Self::of::<sha2::Sha224>(),
            3 => Self::of::<sha2::Sha256>(),
            4 => Self::of::<sha2::Sha384>(),
            5 => Self::of::<sha2::Sha512>(),
            MD5 => Self::of::<md5::Md5>(),
            7 => Self::of::<ripemd::Ripemd160>(),
            _ => return Err(call.bad_value(0, format!("there is no hash function {number}"))),
        })
    }

    fn of<D: Digest + BlockSizeUser>() -> Self {
        Self {
            digest: |message| D::digest(message).to_vec(),
            authenticate: |key, message| {
                let mac =
                    <SimpleHmac<D> as Mac>::new_from_slice(key).expect("a key may have any length");
                mac.chain_update(message).finalize().into_bytes().to_vec()
            },
        }
    }
}

pub fn md5(args: &[Value]) -> Result<Str> {
    iterated(&Call::new("md5", args), MD5, 0)
}

pub fn sha1(args: &[Value]) -> Result<Str> {
    iterated(&Call::new("sha1", args), SHA1, 0)
}

pub fn hash(args: &[Value]) -> Result<Str> {
    let call = Call::new("hash", args);
    iterated(&call, call.int(0)?, 1)
}

pub fn hmac(args: &[Value]) -> Result<Str> {
    let call = Call::new("hmac", args);
    let method = Method::numbered(&call, call.int(0)?)?;
    Ok(hexadecimal(&(method.authenticate)(&message(&call, 1)?, &message(&call, 2)?)))
}

/// The message is at `index`, and the number of iterations after it.
fn iterated(call: &Call, method: i64, index: usize) -> Result<Str> {
    let (method, iterations) = (Method::numbered(call, method)?, call.int_or(index + 1, 1)?);
    if iterations < 1 {
        return Err(call.bad_value(index + 1, "there must be at least one iteration"));
    }
    Ok(hexadecimal(
        &(0..iterations).fold(message(call, index)?, |bytes, _| (method.digest)(&bytes)),
    ))
}

fn message(call: &Call, index: usize) -> Result<Vec<u8>> {
    match &call[index] {
        Value::String(text) => Ok(text.as_bytes().to_vec()),
        Value::Bytes(bytes) => Ok(bytes.to_vec()),
        Value::Array(_) => Ok(call.ints(index)?.into_iter().map(|number| number as u8).collect()),
        _ => Err(call.bad_type(index, "string/array/bytes")),
    }
}

fn hexadecimal(bytes: &[u8]) -> Str {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>().into()
}
