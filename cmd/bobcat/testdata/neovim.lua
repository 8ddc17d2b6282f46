-- What TestNeovim's user does, through the commands that keys are usually bound to.
local function await(what, done)
  assert(vim.wait(20000, done, 10), "waited in vain for " .. what)
end

local function line(number) return vim.fn.getline(number) end

local function go_to(number, text) vim.api.nvim_win_set_cursor(0, { number, line(number):find(text, 1, true) - 1 }) end

local function work()
  await("an error", function() return #vim.diagnostic.get(0) > 0 end)
  local error = vim.diagnostic.get(0)[1]
  assert(error.message:find("there is no variable `totl`", 1, true), error.message)
  assert(line(error.lnum + 1):sub(error.col + 1, error.end_col) == "totl", vim.inspect(error))

  go_to(5, "totl")
  vim.ui.select = function(choices, _, choose) choose(choices[1]) end
  vim.lsp.buf.code_action()
  await("the quick fix", function() return #vim.diagnostic.get(0) == 0 end)

  go_to(5, "total")
  vim.lsp.buf.definition()
  await("the jump", function() return vim.deep_equal(vim.api.nvim_win_get_cursor(0), { 2, 6 }) end)

  vim.lsp.buf.rename("sum")
  await("the new name", function() return line(2):find("sum") ~= nil end)

  local format = vim.lsp.buf.format or vim.lsp.buf.formatting
  format()
  await("formatting", function() return line(5):find("^  ") ~= nil end)

  for place, colour in pairs({ [{ 1, 1 }] = "Keyword", [{ 5, 4 }] = "Comment" }) do
    assert(vim.fn.synIDattr(vim.fn.synID(place[1], place[2], true), "name") == colour, "no colour for a " .. colour)
  end
  vim.cmd("write")

  -- Newer versions of Neovim give the terminal's settings this file type by themselves.
  local folder = vim.fn.expand("%:p:h")
  local clients = vim.lsp.get_clients and function() return vim.lsp.get_clients({ bufnr = 0 }) end or vim.lsp.buf_get_clients
  vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/kitty.conf") .. " | set filetype=kitty")
  assert(next(clients()) == nil and vim.bo.commentstring ~= "/* %s */", "kitty.conf was taken for a program")

  vim.fn.writefile({ "writei(1 % totl)" }, folder .. "/prog.kit")
  vim.cmd("edit " .. vim.fn.fnameescape(folder .. "/prog.kit"))
  await("Kitty's error", function() return #vim.diagnostic.get(0) == 1 end)
end

local ok, failure = pcall(work)
if not ok then io.stderr:write(failure, "\n") end
vim.cmd(ok and "quitall" or "cquit")
