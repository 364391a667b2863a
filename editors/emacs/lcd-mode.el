;;; lcd-mode.el --- Edit cohdiff programs -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "27.1"))

;;; Commentary:

;; Highlighting for .lcd files.  In such a buffer, M-x eglot starts `cohdiff lsp'.

;;; Code:

(defvar eglot-server-programs)

(defvar lcd-mode-syntax-table
  (let ((table (make-syntax-table)))
    (dolist (sign (string-to-list "\\λ+*/=<>|"))
      (modify-syntax-entry sign "." table))
    (modify-syntax-entry ?' "_" table)
    (modify-syntax-entry ?- ". 12" table)
    (modify-syntax-entry ?\n ">" table)
    table))

(defconst lcd-font-lock-keywords
  `((,(rx (or (seq symbol-start
                   (or "def" "rec" "assert" "var" "import" "let" "in" "ifz" "if" "then" "else"
                       "case" "of" "observe")
                   symbol-end)
              (any "\\λ")))
     . font-lock-keyword-face)
    (,(rx (or (seq symbol-start
                   (or "succ" "pred" "fix" "Y" "D" "deriv" "lin" "proj0" "proj1" "inj0" "inj1" "theta"
                       (seq "flip" (* digit)))
                   symbol-end)
              (seq (any "πι") (any "01₀₁")) "θ" "D\u0303"))
     . font-lock-builtin-face)
    (,(rx symbol-start (or "nat" "prob" "ι") symbol-end) . font-lock-type-face)
    (,(rx symbol-start (or "zero" "coin" "uniform" "choose") symbol-end) . font-lock-constant-face)))

;;;###autoload
(define-derived-mode lcd-mode prog-mode "LCD"
  "Major mode for programs of coherent differential PCF."
  (setq-local comment-start "-- "
              font-lock-defaults '(lcd-font-lock-keywords)))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.lcd\\'" . lcd-mode))

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(lcd-mode "cohdiff" "lsp")))

(provide 'lcd-mode)
;;; lcd-mode.el ends here
