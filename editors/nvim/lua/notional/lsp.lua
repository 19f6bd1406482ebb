local options = require('notional.options')

local M = {}

local markers = { '.git', 'pyproject.toml' }

-- A learner's folder is seldom a project, so it serves as the root when nothing above it does.
local function root_of(buffer)
  local name = vim.api.nvim_buf_get_name(buffer)
  local own = name == '' and vim.fn.getcwd() or vim.fn.fnamemodify(name, ':p:h')
  local folder, child = own, nil
  while folder ~= child do
    for _, marker in ipairs(markers) do
      if vim.fn.getftype(folder .. '/' .. marker) ~= '' then
        return folder
      end
    end
    folder, child = vim.fn.fnamemodify(folder, ':h'), folder
  end
  return own
end

--- The server's name for a file type.
function M.language(filetype)
  return filetype == 'octave' and 'matlab' or filetype
end

--- The configuration for vim.lsp.config.
function M.config()
  return {
    name = 'notional',
    cmd = { options.binary(), 'lsp' },
    filetypes = options.current.filetypes,
    settings = { notional = options.current.settings },
    get_language_id = function(_, filetype)
      return M.language(filetype)
    end,
    root_dir = function(buffer, use)
      use(root_of(buffer))
    end,
  }
end

--- Our client, if it is attached to the buffer.
function M.client(buffer)
  local attached = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = buffer }) or vim.lsp.buf_get_clients(buffer)
  for _, client in pairs(attached) do
    if client.name == 'notional' then
      return client
    end
  end
end

function M.request(client, method, params, handler, buffer)
  if vim.fn.has('nvim-0.11') == 1 then
    client:request(method, params, handler, buffer)
  else
    client.request(method, params, handler, buffer)
  end
end

local clients_by_root = {}

-- What vim.lsp.enable does from Neovim 0.11 on.
local function attach(buffer)
  if vim.bo[buffer].buftype ~= '' or not vim.tbl_contains(options.current.filetypes, vim.bo[buffer].filetype) then
    return
  end
  local root = root_of(buffer)
  local id = clients_by_root[root]
  if not (id and vim.lsp.get_client_by_id(id)) then
    id = vim.lsp.start_client(vim.tbl_extend('force', M.config(), { root_dir = root }))
    clients_by_root[root] = id
  end
  if id then
    vim.lsp.buf_attach_client(buffer, id)
  end
end

function M.enable()
  if vim.fn.executable(options.binary()) == 0 then
    vim.notify(('notional: cannot find %s; see :checkhealth notional'):format(options.binary()), vim.log.levels.WARN)
  elseif vim.lsp.enable then
    vim.lsp.enable('notional')
  else
    vim.api.nvim_create_autocmd('FileType', {
      group = vim.api.nvim_create_augroup('notional.lsp', {}),
      callback = function(event)
        attach(event.buf)
      end,
    })
    vim.tbl_map(attach, vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs()))
  end
end

return M
