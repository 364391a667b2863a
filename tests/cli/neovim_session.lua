-- What a user does in Neovim with main.lcd open. It writes down what the editor shows, for test_neovim.py.
local seen = {}

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "no " .. what)
end

local function await_diagnostics(count)
  await(count .. " diagnostics", function() return #vim.diagnostic.get(0) == count end)
  return vim.tbl_map(function(each) return { each.lnum, each.col, each.message } end, vim.diagnostic.get(0))
end

local function keys(typed)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(typed, true, false, true), "x", false)
end

local function session()
  seen.colours = {}
  for _, column in ipairs({ 1, 5, 12, 17, 24, 28, 42 }) do
    table.insert(seen.colours, vim.fn.synIDattr(vim.fn.synID(2, column, true), "name"))
  end
  seen.errors = await_diagnostics(1)

  keys("/twise<CR>cwtwice<Esc>")
  await_diagnostics(0)

  keys("K")
  await("hover", function() return #vim.api.nvim_list_wins() == 2 end)
  seen.hover = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2]), 0, -1, false)

  vim.cmd("write")
  seen.verdicts = await_diagnostics(1)

  keys("<C-]>")
  seen.definition = { vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.col(".") }
end

local _, failure = pcall(session)
seen.failure = failure
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("quitall!")
