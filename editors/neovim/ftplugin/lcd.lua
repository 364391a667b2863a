vim.bo.commentstring = "-- %s"
vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
vim.bo.tagfunc = "v:lua.vim.lsp.tagfunc"
vim.opt_local.iskeyword:append("'")
vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = true })

local server = { name = "cohdiff", cmd = { "cohdiff", "lsp" } }
if vim.lsp.start then
  vim.lsp.start(server)
elseif vim.fn.executable("cohdiff") == 1 then -- Neovim 0.7, as in Debian 12, does not share a server by itself
  if not vim.lsp.get_client_by_id(vim.g.cohdiff_client or 0) then
    vim.g.cohdiff_client = vim.lsp.start_client(server)
  end
  vim.lsp.buf_attach_client(0, vim.g.cohdiff_client)
end
