//! Cuts a byte stream into frames with LPC's ranges. A frame is a length, a payload and a checksum.

use lpc_runtime::{lpc, Result};

/// Takes the first frame off the buffer, if all of it has arrived, and gives its payload.
fn next_payload(buffer: &mut Vec<u8>) -> Result<Option<Vec<u8>>> {
    if lpc!(!sizeof(buffer) || sizeof(buffer) < buffer[0] + 2)? == 1 {
        return Ok(None);
    }
    let frame = lpc!(buffer[..buffer[0] + 1])?;
    let payload = lpc! {
        int sum;
        buffer[..sizeof(frame) - 1] = ({});
        foreach (int byte : frame[..<2]) sum ^= byte;
        if (sum != frame[<1]) raise_error("Bad checksum\n");
        frame[1..<2]
    }?;
    Ok(Some(payload))
}

fn main() -> Result<()> {
    let mut buffer = b"\x02hi\x03\x03you\x60\x05wa".to_vec();
    while let Some(payload) = next_payload(&mut buffer)? {
        println!("{}", String::from_utf8_lossy(&payload));
    }
    println!("{} bytes wait for the rest of their frame", buffer.len());
    Ok(())
}

#[test]
fn frames_are_checked_and_taken_whole() {
    let mut buffer = b"\x02hi\x03\x01x\x00\x05wa".to_vec();
    assert_eq!(next_payload(&mut buffer), Ok(Some(b"hi".to_vec())));
    assert_eq!(next_payload(&mut buffer).unwrap_err().message(), "Bad checksum");
    assert_eq!(next_payload(&mut buffer), Ok(None));
    assert_eq!(buffer, b"\x05wa");
    assert_eq!(main(), Ok(()));
}
