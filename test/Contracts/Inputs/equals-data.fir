\context : data.
  let a : bytestring = replicateByte (unIData context) 0 in
  let b : bytestring = appendByteString a a in
  let c : bytestring = appendByteString b b in
  let d : bytestring = appendByteString c c in
  case {unit} (equalsData (bData (consByteString 1 d)) (bData (appendByteString #01 d)))
    [error {unit}, ()]
