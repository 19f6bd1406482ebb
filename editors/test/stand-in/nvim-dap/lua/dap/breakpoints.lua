local by_buffer = {}

return {
  get = function()
    return by_buffer
  end,
  clear = function()
    by_buffer = {}
  end,
}
