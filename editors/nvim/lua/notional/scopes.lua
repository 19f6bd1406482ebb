-- Colours variables by where they live, and marks the owner of the name under the cursor.
local lsp = require('notional.lsp')
local options = require('notional.options')

local M = {}

local namespace = vim.api.nvim_create_namespace('notional.owner')

local function define_highlights()
  local function define(name, look)
    vim.api.nvim_set_hl(0, name, vim.tbl_extend('force', look, { default = true }))
  end
  local function shade(on_dark, on_light)
    return vim.o.background == 'dark' and on_dark or on_light
  end
  define('NotionalOwner', { link = 'DiagnosticInfo' })
  define('NotionalBinding', { underline = true })
  define('NotionalLocal', { fg = shade('#9cdcfe', '#0b4f9e'), ctermfg = shade(12, 4) })
  define('NotionalCaptured', { fg = shade('#ff85b3', '#a3157f'), ctermfg = shade(13, 5), italic = true })
  define('NotionalGlobal', { fg = shade('#e8c57a', '#855400'), ctermfg = shade(11, 3), bold = true })
  define('NotionalBuiltin', { fg = shade('#4ec9b0', '#17705f'), ctermfg = shade(14, 6) })
  if options.current.scope_colors and vim.lsp.semantic_tokens then
    for _, filetype in ipairs(options.current.filetypes) do
      for _, place in ipairs({ 'Local', 'Captured', 'Global', 'Builtin' }) do
        define(('@lsp.mod.%s.%s'):format(place:lower(), filetype), { link = 'Notional' .. place })
      end
    end
  end
end

local function byte_column(buffer, position, encoding)
  local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1] or ''
  if vim.fn.has('nvim-0.11') == 1 then
    return vim.str_byteindex(line, encoding, position.character, false)
  end
  return encoding == 'utf-8' and position.character or vim.str_byteindex(line, position.character, encoding == 'utf-16')
end

local function draw(buffer, found, encoding)
  for _, binding in ipairs(found.bindings) do
    local column = byte_column(buffer, binding.start, encoding)
    vim.api.nvim_buf_set_extmark(buffer, namespace, binding.start.line, column, {
      end_row = binding['end'].line,
      end_col = byte_column(buffer, binding['end'], encoding),
      hl_group = 'NotionalBinding',
    })
  end
  -- A bar beside the whole file would say nothing, and one that opened the sign column would shift the text.
  if found.owner.kind ~= 'module' and not vim.startswith(vim.wo.signcolumn, 'auto') then
    vim.api.nvim_buf_set_extmark(buffer, namespace, found.owner.range.start.line, 0, {
      end_row = found.owner.range['end'].line,
      sign_text = '▎',
      sign_hl_group = 'NotionalOwner',
      priority = 1,
    })
  elseif found.owner.kind ~= 'module' then
    vim.api.nvim_buf_set_extmark(buffer, namespace, found.owner.range.start.line, 0, {
      virt_text = { { '◂ owns ' .. found.name, 'NotionalOwner' } },
    })
  end
end

local latest = 0

local function mark_owner(event)
  local buffer, client = event.buf, lsp.client(event.buf)
  if not client then
    return
  end
  latest = latest + 1
  local asked, tick = latest, vim.api.nvim_buf_get_changedtick(buffer)
  local params = vim.lsp.util.make_position_params(0, client.offset_encoding)
  lsp.request(client, 'notional/scopeAt', params, function(_, found)
    if asked ~= latest or not vim.api.nvim_buf_is_loaded(buffer) then
      return
    end
    vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
    if type(found) == 'table' and tick == vim.api.nvim_buf_get_changedtick(buffer) then
      draw(buffer, found, client.offset_encoding)
    end
  end, buffer)
end

function M.enable()
  local group = vim.api.nvim_create_augroup('notional.scopes', {})
  define_highlights()
  vim.api.nvim_create_autocmd('ColorScheme', { group = group, callback = define_highlights })
  if options.current.mark_owner then
    vim.api.nvim_create_autocmd({ 'CursorMoved', 'InsertLeave' }, { group = group, callback = mark_owner })
    vim.api.nvim_create_autocmd({ 'InsertEnter', 'BufLeave' }, {
      group = group,
      callback = function(event)
        latest = latest + 1
        vim.api.nvim_buf_clear_namespace(event.buf, namespace, 0, -1)
      end,
    })
  end
end

return M
