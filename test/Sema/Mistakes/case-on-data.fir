let data Opt = (None(), Some(integer)) with matchOpt in
case {integer} (Some 1) [0, \n : integer. n]

// This is how a datatype is taken apart, so it is no mistake. Leaving a branch out is one.
// RUN: fir-run %s | grep -xF '(con integer 1)'
// RUN: sed 's/\[0, .*/[0]/' %s | %status 1 fir-opt 2>&1 | grep "note: this 'case' has no branch for 'Some'"
