class(1), class('a'), class(true), class({}), class(@sin), class(int8(1)), class(single(1) + 1)
