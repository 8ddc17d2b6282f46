-- Bobcat's languages in Neovim 0.7 and later. Copy this file to ~/.config/nvim/plugin/.
local languages = {
  bobcat = { "bob,bobcat", "bool char do else end error false for function if in int let maxint minint then to true var void while writes" },
  kitty = { "kit,kty,kitty", "do else end false for if in let maxint minint not readc readi then to true var while writec writei writes" },
  hobbes = { "hob,hobbes", "array break do done else end endif for function if in let new nil of then to type var while" },
  tiger = { "tig,tiger", "array break do else end for function if in let nil of then to type var while" },
  walter = { "spl,walter", "Bool Int Main else false if stdin stdout true" },
}

-- The file type "kitty" belongs to the settings of the terminal of that name.
local function filetype(name) return name == "kitty" and "kittylang" or name end
local function language_id(_, type) return type == "kittylang" and "kitty" or type end

local client
local function attach()
  local server = { name = "bobcat", cmd = { "bobcat", "lsp" }, get_language_id = language_id }
  if vim.lsp.start then return vim.lsp.start(server) end
  client = client and vim.lsp.get_client_by_id(client) and client or vim.lsp.start_client(server)
  if client then vim.lsp.buf_attach_client(0, client) end
end

for name, language in pairs(languages) do
  local extensions, keywords = unpack(language)
  vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.{" .. extensions .. "}", command = "set filetype=" .. filetype(name) })
  vim.api.nvim_create_autocmd("FileType", { pattern = filetype(name), callback = function()
    vim.bo.commentstring = name == "walter" and "// %s" or "/* %s */"
    vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
    attach()
  end })
  -- Plain colours. Neovim 0.9 and later add the server's to them.
  vim.api.nvim_create_autocmd("Syntax", { pattern = filetype(name), callback = vim.schedule_wrap(function(event)
    if not vim.api.nvim_buf_is_valid(event.buf) then return end
    vim.api.nvim_buf_call(event.buf, function()
      vim.cmd("syntax keyword Keyword " .. keywords)
      vim.cmd([[syntax region String start=/"/ skip=/\\./ end=/"/ | syntax match Character /'\([^\\]\|\\.[^']*\)'/]])
      vim.cmd(name == "walter" and [[syntax match Comment "\(//\|#\).*"]]
        or [[syntax region Comment start="/\*" end="\*/"]] .. (name == "hobbes" and "" or " contains=Comment"))
    end)
  end) })
end
